using System.Text.Json;

namespace ParetoGate.Experiments;

/// <summary>Reads the JSON file that describes an optimiser in another language. docs/optimisers.md describes the format.</summary>
internal static class OptimiserFile
{
    public const int Version = 1;

    private const double DefaultTimeoutSeconds = 300;

    public static ExternalAlgorithm Read(string path)
    {
        JsonInput file = JsonInput.Parse(TextFile.Read(path), path);
        file.RequireVersion(Version);
        if (file["variables"] is not null) throw file.Error("The file has 'variables', so it describes a problem and not an optimiser.");
        file.Allow("version", "name", "description", "revision", "command", "options", "files", "timeout", "seeded");

        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        JsonInput command = file.Required("command");
        string[] words = CommandOf(command);
        string executable = command.Locate(() => Executables.Resolve(words[0], folder));
        var launch = new ExternalProgram(executable, words[1..], folder)
        {
            Timeout = TimeSpan.FromSeconds(file["timeout"] is { } timeout ? Seconds(timeout) : DefaultTimeoutSeconds),
        };

        string[] listed = [.. (file["files"]?.ZeroOrMore() ?? []).Select(entry => Existing(entry, folder))];
        string[] identity = [.. words, file["revision"]?.Text() ?? ""];
        var program = new OptimiserProgram(file["name"]?.Label() ?? Path.GetFileNameWithoutExtension(path), launch)
        {
            Description = file["description"]?.Text() ?? "",
            IsSeeded = file["seeded"]?.Flag() ?? true,
            Sources = new ProgramSources(launch, listed, identity),
        };
        return new ExternalAlgorithm(program, OptimiserOptions.Declared(program.Name, file["options"]));
    }

    private static string Existing(JsonInput entry, string folder)
    {
        string path = Path.Combine(folder, entry.Text());
        return Path.Exists(path) ? Path.GetFullPath(path) : throw entry.Error($"There is no file or folder {Names.Shorten(entry.Text())}.");
    }

    private static string[] CommandOf(JsonInput command) => command.Kind == JsonValueKind.Array || !command.Text().Contains(' ')
        ? [.. command.OneOrMore().Select(word => word.Text())]
        : throw command.Error("No shell is used, so write the command as a list of words, as in [\"python3\", \"model.py\"].");

    private static double Seconds(JsonInput value) =>
        value.Number() is > 0 and <= 2e6 ? value.Number() : throw value.Error("'timeout' is in seconds, above 0 and at most 2000000.");
}

/// <summary>What an optimiser's file says, but for its options.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Launch">How to start it, and how long to wait for each of its messages.</param>
internal sealed record OptimiserProgram(string Name, ExternalProgram Launch)
{
    public string Description { get; init; } = "";

    /// <summary>False if the user says that one seed can give different runs.</summary>
    public bool IsSeeded { get; init; }

    public required ProgramSources Sources { get; init; }
}
