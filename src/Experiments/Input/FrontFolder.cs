using System.Text.RegularExpressions;

namespace ParetoGate.Experiments;

/// <summary>
/// A folder with a file for each run: a jMetal study's ALGORITHM/PROBLEM/FUN0.csv, or the seed-1.csv that <c>solve</c> writes.
/// </summary>
internal static partial class FrontFolder
{
    /// <summary>Deep enough for BASE/STUDY/data/ALGORITHM/PROBLEM, and a stop for links that go round.</summary>
    private const int Depth = 4;

    public static IEnumerable<FrontFile> Read(string folder, FrontFileOptions options)
    {
        var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = Depth };
        var files = Directory.EnumerateFiles(folder, "*", search)
            .Select(path => (Path: path, Name: RunFile().Match(Path.GetFileName(path)), Folders: FoldersBetween(folder, path)))
            .Where(file => file.Name.Success && (file.Name.Groups["jmetal"].Success || file.Folders.Length == 0))
            .Select(file => (file.Path, file.Folders, Number: (long)Numbers.Parse(file.Name.Groups["run"].Value, "A run")))
            .Take(InputLimits.Runs + 1)
            .OrderBy(file => string.Join('/', file.Folders), StringComparer.Ordinal).ThenBy(file => file.Number)
            .ThenBy(file => file.Path, StringComparer.Ordinal)
            .ToList();
        if (files.Count == 0)
            throw new InputException($"{folder} is a folder with neither jMetal's FUN files nor seed-N.csv files. Name the files to read.");
        if (files.Count > InputLimits.Runs) throw new InputException($"{folder} has more than the limit of {InputLimits.Runs} runs.");

        return files.Select(file =>
        {
            FrontFile front = FrontFile.Read(file.Path, options with { SplitAtBlankLines = false });
            if (front.Runs is not [FileRun run])
                throw new InputException($"{file.Path} holds {front.Runs.Count} runs, but its name says one.");
            run.Number = file.Number;
            if (file.Folders is [.., string problem]) run.Problem = problem;
            if (file.Folders is [.., string algorithm, _]) run.Algorithm = algorithm;
            return front;
        });
    }

    private static string[] FoldersBetween(string root, string file) =>
        Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[..^1];

    [GeneratedRegex(@"^((?<jmetal>FUN)[._-]?|seed-)(?<run>[0-9]{1,15})(\.(csv|tsv|txt|dat))?(\.gz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex RunFile();
}
