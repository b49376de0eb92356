using System.Text.Json;

namespace ParetoGate.GateTrials;

/// <summary>A fault, or a harmless change, as an edit of the source. The files in edits/ list them.</summary>
/// <param name="Name">What it does.</param>
/// <param name="Kind">"fault" or "harmless".</param>
/// <param name="File">The file, from the top of the repository.</param>
/// <param name="Find">Text that the file holds exactly once.</param>
/// <param name="Replace">What it becomes.</param>
/// <param name="Algorithm">The algorithm to judge first, which saves time if it fails. All are judged before an edit passes.</param>
internal sealed record SourceEdit(string Name, string Kind, string File, string Find, string Replace, string Algorithm = "")
{
    public bool IsFault => Kind == "fault";

    public static string FolderIn(string root) => Path.Combine(root, "suite", "GateTrials", "edits");

    public static SourceEdit[] Read(string path) =>
        JsonSerializer.Deserialize<SourceEdit[]>(System.IO.File.ReadAllText(path), JsonSerializerOptions.Web);

    public string ApplyTo(string source) => source.Split(Find) is [string before, string after]
        ? before + Replace + after
        : throw new InvalidOperationException($"The edit '{Name}' no longer applies to {File}.");
}
