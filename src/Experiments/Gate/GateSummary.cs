using System.Text;

namespace ParetoGate.Experiments;

/// <summary>Findings as Markdown for a pull request, worst first.</summary>
internal static class GateSummary
{
    /// <summary>GitHub takes a comment of 65,536 characters at most.</summary>
    private const int MostRows = 100, LongestCell = 400;

    /// <summary>As in "2 regressed, 40 changed, 500 identical".</summary>
    public static string Counts(IEnumerable<Finding> findings) =>
        string.Join(
            ", ", Finding.WorstFirst(findings).CountBy(finding => finding.VerdictName).Select(count => $"{count.Value} {count.Key}"));

    public static string Markdown(IReadOnlyCollection<Finding> findings, bool passed)
    {
        var text = new StringBuilder($"## ParetoGate: {(passed ? "passed" : "failed")}\n\n{Counts(findings)}.\n");
        Finding[] notable = [.. Finding.WorstFirst(findings).Where(finding => finding.Verdict != Verdict.Identical)];
        if (notable.Length > 0) text.Append("\n| Case | Verdict | What moved |\n|---|---|---|\n");
        foreach (Finding finding in notable.Take(MostRows))
        {
            string verdict = finding.Fails ? $"**{finding.VerdictName}**" : finding.VerdictName;
            string reproduce = finding.Fails && finding.Reproduce is not null ? " Reproduce: " + Cell(finding.Reproduce) : "";
            text.Append("| ").AppendJoin(" | ", Cell(finding.Case), verdict, Cell(finding.Detail) + reproduce).Append(" |\n");
        }

        return notable.Length > MostRows ? $"{text}\n{notable.Length - MostRows} more are not shown.\n" : text.ToString();
    }

    /// <summary>Writes the summary to a file if one is named, and appends it to GitHub's summary of the step if there is one.</summary>
    public static void Publish(string markdown, string? path)
    {
        if (path is not null) AtomicFile.Write(path, markdown);
        if (Environment.GetEnvironmentVariable("GITHUB_STEP_SUMMARY") is { Length: > 0 } step) File.AppendAllText(step, markdown + "\n");
    }

    private static string Cell(string text) => SafeText.Markdown(text.Length > LongestCell ? text[..LongestCell] + "..." : text);
}
