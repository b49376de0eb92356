using System.Text;
using ParetoGate.Experiments;

namespace ParetoGate.Reports;

/// <summary>A table as CSV, Markdown and LaTeX, with every name kept as text.</summary>
internal static class TableFiles
{
    /// <summary>A table with more rows would not fit a page, and becomes a longtable.</summary>
    private const int MostRowsOfAFloat = 40;

    public static string Csv(Table table) => Lines(
    [
        string.Join(',', table.Columns.SelectMany(column => column.Fields.DefaultIfEmpty(column.Heading)).Select(SafeText.CsvField)),
        .. table.Rows.Select(row => string.Join(',', row.Cells.Select(cell => cell.Csv))),
    ]);

    public static string Markdown(Table table)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        return Lines(
        [
            $"**{MarkdownText(table.Title)}.** {MarkdownText(table.Caption)}".TrimEnd(),
            "",
            Line(table.Columns.Select(column => MarkdownText(column.Heading))),
            Line(table.Columns.Select(column => column.IsNumeric ? "---:" : ":---")),
            .. table.Rows.Select(row =>
                Line(row.Cells.Select(cell => cell.IsBold ? $"**{MarkdownText(cell.Text).Trim()}**" : MarkdownText(cell.Text)))),
        ]);
    }

    public static string Latex(Table table)
    {
        static string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";
        string columns = string.Concat(table.Columns.Select(column => column.IsNumeric ? 'r' : 'l'));
        string caption = $@"\caption{{{LatexText($"{table.Title}. {table.Caption}".TrimEnd())}}}";
        string[] head = [@"\toprule", Line(table.Columns.Select(column => LatexText(column.Heading))), @"\midrule"];
        IEnumerable<string> rows = table.Rows.Select(row =>
            Line(row.Cells.Select(cell => cell.IsBold ? $@"\textbf{{{LatexText(cell.Text)}}}" : LatexText(cell.Text))));
        return table.Rows.Count <= MostRowsOfAFloat
            ? Lines(
            [
                @"% Needs \usepackage{booktabs}.", @"\begin{table}", @"\centering", caption, $@"\begin{{tabular}}{{{columns}}}",
                .. head, .. rows, @"\bottomrule", @"\end{tabular}", @"\end{table}",
            ])
            : Lines(
            [
                @"% Needs \usepackage{booktabs,longtable}.", $@"\begin{{longtable}}{{{columns}}}", caption + @" \\",
                .. head, @"\endfirsthead", .. head, @"\endhead", .. rows, @"\bottomrule", @"\end{longtable}",
            ]);
    }

    /// <summary>Also breaks up what GitHub would turn into a link, a mention, an emoji or mathematics.</summary>
    public static string MarkdownText(string text) => Escaped(text, (c, next) => c switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '$' or '#' or '@' => $"\\{c}",
        ':' when next != ' ' => @"\:",
        _ => null,
    });

    public static string LatexText(string text) => Escaped(text, (c, next) => c switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '`' => @"\textasciigrave{}",
        '"' => @"\texttt{\char34}",

        // At the start of a row, these would be read as part of the \\ that ends the row before.
        '[' or ']' or '*' => $"{{{c}}}",
        '-' or '\'' or ',' when next == c => $"{c}{{}}",
        '–' => "--",
        '†' => @"\dag{}",
        '∞' => @"$\infty$",
        _ => null,
    });

    private static string Escaped(string text, Func<char, char, string?> replacement)
    {
        text = Words.Plain(text);
        var escaped = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            if (replacement(text[i], i + 1 < text.Length ? text[i + 1] : ' ') is { } replaced) escaped.Append(replaced);
            else escaped.Append(text[i]);
        }

        return escaped.ToString();
    }

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines) + "\n";
}
