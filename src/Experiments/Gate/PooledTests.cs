using MathNet.Numerics.Distributions;

namespace ParetoGate.Experiments;

/// <summary>Tests over all the cases of one algorithm.</summary>
internal static class PooledTests
{
    /// <summary>Added to a case's spread, so that one with almost none cannot outweigh all the others.</summary>
    private const double LeastSpread = 0.02;

    /// <summary>One case counts for at most a doubling in the mean: the pool is for losses that are broad, not deep.</summary>
    private const double LargestShift = 0.7;

    /// <summary>A run is an outlier if it is this many times as far from the front as the median of both samples.</summary>
    private const double OutlierFactor = 3;

    public static List<Evidence> Of(IReadOnlyList<(CaseSample Before, CaseSample After)> pairs)
    {
        List<Evidence> evidence = [];
        foreach (IGrouping<bool, Losses[]> kind in pairs.GroupBy(pair => Judge.AreExact(pair.Before, pair.After),
            pair => Judge.LossesOf(pair.Before, pair.After)))
        {
            foreach (Losses[] cases in kind.SelectMany(losses => losses).GroupBy(losses => losses.Indicator)
                .Select(group => group.ToArray()))
            {
                if (cases.Length > 1) evidence.Add(kind.Key ? SignedRanks(cases) : RanksBySeed(cases));
            }

            if (!kind.Key && kind.Count() > 1) evidence.Add(Outliers([.. kind.Select(losses => losses[0])]));
        }

        return evidence;
    }

    /// <summary>A deterministic method has one exact difference for each case.</summary>
    private static Evidence SignedRanks(Losses[] cases)
    {
        double[] shifts = Array.ConvertAll(cases, Shift);
        return Describe(cases, shifts.Average(), Wilcoxon.Test(shifts));
    }

    /// <summary>
    /// Each seed scores the mean of its ranks in all the cases, and the scores are tested. Cases share their seeds and so are not independent,
    /// but seeds are, which keeps the test exact. Steady cases weigh more, because a small loss shows in them.
    /// </summary>
    private static Evidence RanksBySeed(Losses[] cases)
    {
        double[] before = new double[cases.Max(losses => losses.Before.Length)],
            after = new double[cases.Max(losses => losses.After.Length)];
        double shifts = 0, weights = 0;
        foreach (Losses losses in cases)
        {
            double[] ranks = new Ranking([.. losses.Before, .. losses.After]).Ranks;

            // A case in which every run ties, as when a hypervolume is stuck at zero, could not show any loss.
            if (ranks.All(rank => rank == ranks[0])) continue;
            double weight = 1 / (losses.Spread() + LeastSpread);
            for (int k = 0; k < ranks.Length; k++)
            {
                ref double score = ref k < losses.Before.Length ? ref before[k] : ref after[k - losses.Before.Length];
                score += weight * (ranks[k] / (ranks.Length + 1) - 0.5);
            }

            (shifts, weights) = (shifts + weight * Shift(losses), weights + weight);
        }

        return Describe(cases, weights > 0 ? shifts / weights : 0, MannWhitney.Test(after, before));
    }

    /// <summary>Whether more runs collapse or lose feasibility than did: Fisher's exact test, stratified by case.</summary>
    private static Evidence Outliers(Losses[] cases)
    {
        double[] ways = [1];
        int before = 0, after = 0;
        foreach (Losses losses in cases)
        {
            double limit = Quantiles.Median([.. losses.Before, .. losses.After]) + PortableMath.Log(OutlierFactor);
            int earlier = losses.Before.Count(loss => loss > limit), later = losses.After.Count(loss => loss > limit);
            (before, after) = (before + earlier, after + later);
            double[] joined = new double[ways.Length + earlier + later];
            for (int k = Math.Max(0, earlier + later - losses.Before.Length); k <= Math.Min(earlier + later, losses.After.Length); k++)
            {
                double chance = PortableMath.Exp(
                    Hypergeometric.PMFLn(losses.Before.Length + losses.After.Length, earlier + later, losses.After.Length, k));
                for (int sum = 0; sum < ways.Length; sum++) joined[sum + k] += chance * ways[sum];
            }

            ways = joined;
        }

        int runsBefore = cases.Sum(losses => losses.Before.Length), runsAfter = cases.Sum(losses => losses.After.Length);
        return new Evidence(
            $"Over {cases.Length} cases, runs that collapsed went from {before} of {runsBefore} to {after} of {runsAfter}",
            (double)after / runsAfter - (double)before / runsBefore,
            RankTest.FromCounts(after, ways, after));
    }

    private static double Shift(Losses losses) => Math.Clamp(losses.Shift(), -LargestShift, LargestShift);

    private static Evidence Describe(Losses[] cases, double shift, RankTest test) =>
        new($"Over {cases.Length} cases, {cases[0].Indicator} moved by {cases[0].Describe(shift)}", shift, test);
}
