using System.CommandLine;
using ParetoGate.Experiments;
using ParetoGate.Problems;

namespace ParetoGate.Cli;

/// <summary>The options that <c>measure</c> and <c>import</c> share: how to read front files, and what to set them against.</summary>
internal sealed class FrontOptions(Verb verb)
{
    private const int MostNotesShown = 10;

    private readonly Option<string> _referenceSet =
        verb.Value("--reference-set", "FILE", "The reference front, in any format that is read.");
    private readonly Option<string> _maximize = verb.Value("--maximize", "1,3", "The objectives that are maximised, by number or by name.");
    private readonly Option<string> _columns =
        verb.Value("--columns", "LIST", "The objectives' columns, by name or by number from 1, as in 31..32.");
    private readonly Option<string> _constraints =
        verb.Value("--constraints", "LIST", "The constraints' columns. A row with a value above 0 is left out.");
    private readonly Option<bool> _header = verb.Flag("--header", "The first row holds column names, even if they are numbers.");
    private readonly Option<string> _blankLines =
        verb.Value("--blank-lines", "split|skip", "Whether a blank or comment line starts a new run.");

    /// <summary>Notes are held back until the verb has succeeded, so that an error stays one line.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The size and parameters as the user gave them: a file may supply the rest.</summary>
    public static ProblemRequest Request(ParseResult parsed, ProblemOptions options) => new(
        (int?)parsed.Whole(options.Variables, 1, Limits.Variables),
        (int?)parsed.Whole(options.Objectives, 1, Limits.Objectives),
        parsed.Pairs(options.Parameters).GroupBy(pair => pair.Name)
            .ToDictionary(same => same.Key, same => Numbers.Parse(same.Last().Value, $"--param {same.Key}")));

    public string? Maximize(ParseResult parsed) => parsed.GetValue(_maximize);

    public List<FrontFile> Read(ParseResult parsed, IEnumerable<string> paths, Problem? problem)
    {
        var options = new FrontFileOptions
        {
            Columns = parsed.GetValue(_columns),
            Constraints = parsed.GetValue(_constraints),
            FirstRowIsHeader = parsed.GetValue(_header),
            SplitAtBlankLines = parsed.GetValue(_blankLines) is { } mode
                ? Names.Find(["split", "skip"], name => name, mode, "--blank-lines") == "split"
                : null,
            Problem = problem,
            Note = Notes.Add,
        };
        return [.. paths.SelectMany(path => FrontFile.ReadAll(path, options))];
    }

    public FileReferences References(ParseResult parsed, double[]? point, Problem? problem) => new(
        parsed.GetValue(_referenceSet) is { } path
            ? FrontFile.Read(path, new FrontFileOptions { Problem = problem, Note = Notes.Add, SplitAtBlankLines = false })
            : null,
        point);

    public void PrintNotes(Terminal terminal)
    {
        string[] notes = [.. Notes.Distinct()];
        foreach (string note in notes.Take(MostNotesShown)) terminal.Error.WriteLine(note.ReplaceLineEndings(" "));
        if (notes.Length > MostNotesShown) terminal.Error.WriteLine($"... and {notes.Length - MostNotesShown} more notes.");
    }
}
