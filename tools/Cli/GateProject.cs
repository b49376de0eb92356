namespace ParetoGate.Cli;

/// <summary>Finds the test project that holds a gate, and its baselines, from the working folder.</summary>
internal static class GateProject
{
    private static readonly EnumerationOptions Nearby = new() { RecurseSubdirectories = true, MaxRecursionDepth = 3 };

    /// <summary>Takes a project file, or a folder to look in; null looks in the working folder.</summary>
    public static string Find(string? named)
    {
        if (File.Exists(named)) return named;
        string folder = named ?? ".";
        if (!Directory.Exists(folder)) throw new InputException($"There is no project {folder}.");
        string[] found = [.. Directory.EnumerateFiles(folder, "*.csproj", Nearby).Where(UsesGate).Order(StringComparer.Ordinal)];
        string[] own = Array.FindAll(found, path => !Path.GetRelativePath(folder, path).StartsWith("samples", StringComparison.Ordinal));
        return (own.Length > 0 ? own : found) switch
        {
            [string project] => project,
            [] => throw new InputException(
                $"No project under {Path.GetFullPath(folder)} uses ParetoGate.Testing. Make one with `paretogate init`."),
            string[] several =>
                throw new InputException($"Several projects use ParetoGate.Testing: {string.Join(", ", several)}. Name one."),
        };
    }

    public static string Baselines() =>
        Directory.Exists("baselines") ? "baselines" : Path.Combine(Path.GetDirectoryName(Find(null))!, "baselines");

    private static bool UsesGate(string project) =>
        File.ReadAllText(project).Contains("ParetoGate.Testing", StringComparison.OrdinalIgnoreCase);
}
