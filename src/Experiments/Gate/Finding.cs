namespace ParetoGate.Experiments;

/// <summary>What became of a case, worst first.</summary>
internal enum Verdict
{
    Crashed,
    Regressed,
    Missing,

    /// <summary>It differs, and there are too few seeds for any difference to be significant.</summary>
    Inconclusive,

    /// <summary>The task changed: its budget, its reference front or the like.</summary>
    Incomparable,

    New,
    Changed,
    Improved,
    Identical,
}

/// <summary>The verdict on a case, on all the cases of an algorithm, or on a benchmark.</summary>
/// <param name="Case">Its name; an algorithm's pool is called as in nsga2/all.</param>
/// <param name="Verdict">The verdict.</param>
/// <param name="Detail">Which indicator moved, from what to what, and how sure that is.</param>
internal sealed record Finding(string Case, Verdict Verdict, string Detail = "")
{
    /// <summary>The loss as a multiple of its tolerance, which orders findings of one verdict.</summary>
    public double Severity { get; init; }

    /// <summary>The command that shows it again.</summary>
    public string? Reproduce { get; init; }

    public string VerdictName => Names.Kebab(Verdict.ToString());

    /// <summary>Whether it is worse, or cannot be shown not to be.</summary>
    public bool Fails => Verdict < Verdict.New;

    public static string PoolName(string label) => label + "/all";

    public static IEnumerable<Finding> WorstFirst(IEnumerable<Finding> findings) =>
        findings.OrderBy(finding => finding.Verdict).ThenByDescending(finding => finding.Severity)
            .ThenBy(finding => finding.Case, StringComparer.Ordinal);

    public override string ToString() =>
        $"{Case}: {VerdictName}. {Detail}".TrimEnd() + (Reproduce is null ? "" : $" Reproduce: {Reproduce}");
}
