namespace ParetoGate.Experiments;

/// <summary>The first rows of a text, cut with the separator that suits them best.</summary>
internal sealed class TableSample
{
    private const int MostRows = 200, EnoughRows = 10, MostCells = 20_000;

    // In order of preference on a tie: in 0,5;0,25 both the semicolon and the comma find two numbers.
    private static readonly char[] Separators = ['\t', ';', ',', '|', RowCursor.Spaces];

    private TableSample(string path, string text, char separator, bool declared)
    {
        Separator = separator;
        var cursor = new RowCursor(path, text, separator);
        if (declared) cursor.Next();
        string? comment = null;
        for (int cells = 0; Rows.Count < MostRows && (Rows.Count < EnoughRows || cells < MostCells) && cursor.Next(); cells += cursor.Count)
        {
            if (cursor.Kind == RowKind.Comment && Rows.Count == 0) comment = cursor.Text.TrimStart("#%/").ToString();
            if (cursor.Kind == RowKind.Cells)
                Rows.Add(new SampleRow(cursor.Line, cursor.ToArray(), cursor.Text[0] == '"', cursor.Count > 1));
        }

        var commentCursor = new RowCursor(path, comment ?? "", separator);
        LastComment = commentCursor.Next() ? commentCursor.ToArray() : [];
    }

    public char Separator { get; }

    public List<SampleRow> Rows { get; } = [];

    /// <summary>The cells of the last comment above the first row, where numpy.savetxt puts a header.</summary>
    public string[] LastComment { get; }

    public static TableSample Of(string path, string text)
    {
        ReadOnlySpan<char> start = text.AsSpan(0, Math.Min(text.Length, 8)).TrimStart('"');
        if (start.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && start is [_, _, _, _, not '\n' and var declared, ..])
            return new TableSample(path, text, declared, declared: true);

        TableSample[] samples = [.. Separators.Select(separator => new TableSample(path, text, separator, declared: false))];
        return samples.MaxBy(sample => sample.Score())!;
    }

    /// <summary>
    /// The numbers in rows of one width. Without any, the malformed numbers, and then the names of a header that has no data.
    /// </summary>
    private (int Numbers, int Malformed, int Names) Score()
    {
        // Between spaces a comma is never a decimal mark: 0,5 0,25 could as well be three numbers.
        Func<string, bool> isNumber = Separator == RowCursor.Spaces ? cell => CellText.TryParse(cell, out _) : CellText.IsNumberSomewhere;
        int numbers = Rows.Where(row => row.HasSeparator).GroupBy(row => row.Cells.Length)
            .Select(rows => rows.SelectMany(row => row.Cells).Count(isNumber))
            .DefaultIfEmpty().Max();

        if (numbers > 0) return (numbers, 0, 0);
        int names = Rows.Count > 0 && Rows.TrueForAll(row => row.NumberCount == 0) ? Rows[^1].Cells.Length : 0;
        return (0, Rows.Where(row => row.HasSeparator).Sum(row => row.NumberCount), names);
    }
}

/// <summary>A row's cells up to the last that is not empty.</summary>
internal sealed record SampleRow(int Line, string[] Cells, bool StartsQuoted, bool HasSeparator)
{
    /// <summary>How many cells are meant as numbers.</summary>
    public int NumberCount => field > 0 ? field : field = Cells.Count(CellText.IsMeantAsNumber);

    /// <summary>Whether the cells from <paramref name="first"/> on are 0, 1, 2..., which is how pandas heads unnamed columns.</summary>
    public bool CountsFromZero(int first) =>
        Cells.Length > first + 1 && Cells.Skip(first).Index().All(cell => cell.Item == Numbers.Format(cell.Index));
}
