using ParetoGate.Indicators;

namespace ParetoGate.Experiments;

/// <summary>
/// A baseline as text: a header, the settings, a table of runs and perhaps a reference front, with a blank line after each.
/// </summary>
internal static class BaselineFile
{
    public const string Extension = ".verified.txt";

    private const string Magic = "paretogate baseline ", ReferenceTitle = "reference front";
    private const int Version = 1;

    private static readonly string[] RunColumns = ["seed", "evaluations", "points", "digest"];

    public static string PathOf(string folder, string label, string instance) =>
        Path.Combine(folder, SafeText.FileName(label), SafeText.FileName(instance) + Extension);

    public static IEnumerable<string> PathsIn(string folder) =>
        Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, "*" + Extension, SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            : [];

    public static CaseSample Read(string path) => Parse(TextFile.Read(path), path);

    public static string Format(CaseSample sample)
    {
        string[][] table =
        [
            [.. RunColumns, .. sample.Indicators],
            .. sample.Runs.Select(run => (string[])
                [Numbers.Format(run.Seed), Numbers.Format(run.Evaluations), Numbers.Format(run.Points),
                    run.Digest, .. run.Values.Select(Text)]),
        ];
        int[] widths = [.. table[0].Select((_, column) => table.Max(row => row[column].Length))];
        List<string> lines = [Magic + Version, Entry("label", sample.Label), Entry("instance", sample.Instance),
            Entry("resolution", Text(sample.Resolution))];
        if (sample.IsDeterministic) lines.Add(Entry("deterministic", "true"));
        if (sample.Reason is not null) lines.Add(Entry("reason", sample.Reason));
        lines.AddRange(["", .. sample.Settings.Select(setting => Entry(setting.Key, setting.Value)), ""]);
        lines.AddRange(table.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()));
        if (sample.OwnReferenceFront is { } front)
            lines.AddRange(["", ReferenceTitle, .. front.Values.ToArray().Select(Text).Chunk(front.ObjectiveCount)
                .Select(point => string.Join(' ', point))]);
        return string.Join('\n', lines) + "\n";
    }

    public static CaseSample Parse(string text, string file)
    {
        string[] lines = [.. text.TrimStart('\uFEFF').Split('\n').Select(line => line.Trim())];
        int at = 0;
        try
        {
            if (!lines[0].StartsWith(Magic, StringComparison.Ordinal)) throw new InputException("This is not a ParetoGate baseline.");
            if (Numbers.ParseWhole(lines[0][Magic.Length..], "The format version", 1, int.MaxValue) > Version)
                throw new InputException($"This release reads baselines up to format version {Version}. Update ParetoGate.");
            SortedDictionary<string, string> header = Entries(), settings = Entries();
            string[] columns = Words(Next() ?? "");
            if (!columns.AsSpan().StartsWith(RunColumns))
                throw new InputException($"The table of runs must start with {string.Join(", ", RunColumns)}.");
            string[] indicators = [.. columns.Skip(RunColumns.Length).Select(name => IndicatorCatalogue.Find(name).Name)];
            SeedResult[] runs = [.. Section().Select(line => RunOf(Words(line), columns.Length))];
            if (runs.Length == 0 || indicators.Length == 0) throw new InputException("The table of runs is empty.");
            Front? front = Next() switch
            {
                null or "" => null,
                ReferenceTitle => Front.Of(Section().Select(line => Array.ConvertAll(Words(line), word => Numbers.Parse(word, "A value")))),
                _ => throw new InputException($"Only '{ReferenceTitle}' may follow the runs."),
            };
            string Required(string key) => header.GetValueOrDefault(key) ?? throw new InputException($"The header lacks '{key}'.");
            return new CaseSample(Required("label"), Required("instance"), settings, indicators, runs)
            {
                Resolution = Numbers.Parse(Required("resolution"), "The resolution"),
                IsDeterministic = header.ContainsKey("deterministic"),
                Reason = header.GetValueOrDefault("reason"),
                OwnReferenceFront = front,
            };
        }
        catch (InputException error)
        {
            throw new InputException($"{file}, line {Math.Min(at + 1, lines.Length)}: {error.Message}", error);
        }

        string? Next() => ++at < lines.Length ? lines[at] : null;

        IEnumerable<string> Section()
        {
            while (Next() is { Length: > 0 } line) yield return line;
        }

        SortedDictionary<string, string> Entries()
        {
            SortedDictionary<string, string> entries = new(StringComparer.Ordinal);
            foreach (string line in Section())
            {
                if (line.Split(':', 2) is not [string key, string value] || !entries.TryAdd(key, value.Trim()))
                    throw new InputException($"'{Names.Shorten(line)}' is not a new 'name: value'. Is there a merge conflict?");
            }

            return entries;
        }
    }

    private static SeedResult RunOf(string[] cells, int columns) => cells.Length == columns
        ? new SeedResult(
            Numbers.ParseWhole(cells[0], "The seed", 0, long.MaxValue),
            Numbers.ParseWhole(cells[1], "The evaluations", 0, long.MaxValue),
            (int)Numbers.ParseWhole(cells[2], "The points", 0, int.MaxValue),
            cells[3],
            [.. cells.Skip(RunColumns.Length).Select(cell => Numbers.Parse(cell, "An indicator"))])
        : throw new InputException($"A run has {columns} values, not {cells.Length}. Is there a merge conflict?");

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static string Entry(string key, string value) => $"{key}: {value.ReplaceLineEndings(" ")}".TrimEnd();

    private static string Text(double value) => Numbers.Format(value);
}
