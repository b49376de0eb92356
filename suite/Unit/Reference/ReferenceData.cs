using System.Text.Json;

namespace ParetoGate.Unit;

/// <summary>Reads the expected values in this folder; its README names their sources and tolerances.</summary>
internal static class ReferenceData
{
    public static JsonElement[] Read(string name) =>
        [.. File.ReadLines(Repository.PathOf($"suite/Unit/Reference/{name}.jsonl")).Select(line => JsonElement.Parse(line))];

    public static string Text(this JsonElement line, string key) => line.GetProperty(key).GetString();

    public static double Number(this JsonElement line, string key) => ToNumber(line.GetProperty(key));

    public static double[] Vector(this JsonElement line, string key) => ToVector(line.GetProperty(key));

    public static double[][] Matrix(this JsonElement line, string key) => [.. line.GetProperty(key).EnumerateArray().Select(ToVector)];

    private static double[] ToVector(JsonElement array) => [.. array.EnumerateArray().Select(ToNumber)];

    private static double ToNumber(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? Numbers.Parse(value.GetString(), "a reference value") : value.GetDouble();
}
