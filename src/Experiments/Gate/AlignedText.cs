namespace ParetoGate.Experiments;

/// <summary>Rows of cells as plain text, in columns that line up.</summary>
internal static class AlignedText
{
    public static IEnumerable<string> Lines(string[][] rows)
    {
        if (rows.Length == 0) return [];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        string Padded(string cell, int column) => cell.PadRight(widths[column]);
        return rows.Select(row => string.Join("  ", row.Select(Padded)).TrimEnd());
    }
}
