namespace ParetoGate.Experiments;

/// <summary>One comparison of later runs with earlier ones.</summary>
/// <param name="Describe">Says what moved, from what to what.</param>
/// <param name="Shift">On the scale of <see cref="Losses"/>.</param>
/// <param name="Test">Its p-values.</param>
internal sealed record Evidence(Func<string> Describe, double Shift, RankTest Test);

/// <summary>What a loss or a gain must show to count: it is beyond the tolerance, and significant over all the tests made.</summary>
/// <param name="Tolerance">As a share of a distance.</param>
/// <param name="Tests">What each p-value is multiplied by.</param>
/// <param name="FalseAlarmRate">What the product may be.</param>
internal sealed record Standard(double Tolerance, double Tests, double FalseAlarmRate)
{
    /// <summary>A loss that is this unlikely by chance earns more seeds.</summary>
    private const double SuspectLoss = 0.02;

    /// <summary>Missing a gain does less harm, so it takes more.</summary>
    private const double SuspectGain = 0.002;

    private double Limit => PortableMath.Log(1 + Tolerance);

    public bool IsSure(double p) => p * Tests <= FalseAlarmRate;

    public Finding Weigh(string name, IReadOnlyList<Evidence> evidence)
    {
        double sure = FalseAlarmRate / Tests;
        Evidence[] losses = [.. evidence.Where(e => e.Shift > Limit && e.Test.Greater < Math.Max(SuspectLoss, sure))];
        Evidence[] gains = [.. evidence.Where(e => e.Shift < -Limit && e.Test.Less < Math.Max(SuspectGain, sure))];
        Evidence[] sureLosses = [.. losses.Where(e => IsSure(e.Test.Greater))];
        Evidence[] sureGains = [.. gains.Where(e => IsSure(e.Test.Less))];

        // A gain moves the anchor, which must not take even a small loss in another indicator with it.
        bool onlyGains = !evidence.Any(e => e.Shift > 0 && e.Test.Greater < SuspectLoss);
        if (sureLosses.Length > 0) return Found(Verdict.Regressed, sureLosses);
        if (sureGains.Length > 0 && onlyGains) return Found(Verdict.Improved, sureGains);
        bool isSuspect = losses.Length > 0 || (gains.Length > 0 && onlyGains);
        return Found(Verdict.Changed, losses.Concat(gains).Concat(evidence).Take(1)) with { IsSuspect = isSuspect };

        Finding Found(Verdict verdict, IEnumerable<Evidence> shown)
        {
            string detail = string.Join(' ', shown.Take(2).Select(Sentence));
            return new Finding(name, verdict, detail) { Severity = evidence.Select(e => e.Shift).DefaultIfEmpty().Max() };
        }
    }

    private string Sentence(Evidence evidence)
    {
        double p = evidence.Shift < 0 ? evidence.Test.Less : evidence.Test.Greater;
        return $"{evidence.Describe()}, p = {Numbers.Format(p, 2)}" + (IsSure(p) ? "." : ", which chance can explain.");
    }
}
