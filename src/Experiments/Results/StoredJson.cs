using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace ParetoGate.Experiments;

/// <summary>Reads and writes the JSON files of a results folder. Each starts with its format version.</summary>
internal static class StoredJson
{
    public const int Version = 1;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new FrontConverter() },
    };

    public static void Write<T>(string path, T value) => AtomicFile.Write(path, Bytes(value));

    public static void WriteIfChanged<T>(string path, T value) => AtomicFile.WriteIfChanged(path, Bytes(value));

    public static T Read<T>(string path)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(TextFile.Read(path));
            int version = document.RootElement.GetProperty("version").GetInt32();
            if (version > Version)
                throw new InputException(
                    $"{path} has format version {version}, and this release reads up to {Version}. Update ParetoGate.");
            return document.Deserialize<T>(Options)!;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException(
                $"{path} is damaged or is not a ParetoGate file. Delete it to have it made again. {error.Message}", error);
        }
    }

    private static byte[] Bytes<T>(T value)
    {
        JsonObject file = JsonSerializer.SerializeToNode(value, Options)!.AsObject();
        file.Insert(0, "version", Version);
        return Encoding.UTF8.GetBytes(file.ToJsonString() + "\n");
    }

    /// <summary>A front as a list of points.</summary>
    private sealed class FrontConverter : JsonConverter<Front>
    {
        public override Front Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<double[][]>(ref reader, options) is { Length: > 0 } points
                && Array.TrueForAll(points, point => point is not null)
                ? Front.Of(points)
                : throw new JsonException("A front must be a list of points.");

        public override void Write(Utf8JsonWriter writer, Front value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Count == 0 ? null : value.Values.ToArray().Chunk(value.ObjectiveCount), options);
    }
}
