using ParetoGate.Algorithms;
using ParetoGate.Experiments;
using ParetoGate.Indicators;

namespace ParetoGate.Reports;

/// <summary>One algorithm's values of one indicator on one instance.</summary>
/// <param name="Algorithm">Its label.</param>
/// <param name="Goal">The indicator's direction.</param>
/// <param name="Costs">From best to worst, negated if more is better. A run that failed or has no value costs infinity.</param>
/// <param name="IsExact">Whether its one value is what every run would give.</param>
internal sealed record Sample(string Algorithm, Goal Goal, double[] Costs, bool IsExact)
{
    public double MedianCost { get; } = Quantiles.OfSorted(Costs, 0.5);

    /// <summary>In the indicator's own sign; NaN if half of the runs have no value.</summary>
    public double Median => MedianCost == double.PositiveInfinity ? double.NaN : Signed(MedianCost, Goal) + 0.0;

    /// <summary>NaN for one run, or if a quarter of the runs have no value.</summary>
    public double InterquartileRange =>
        Costs.Length > 1 && Quantiles.OfSorted(Costs, 0.75) - Quantiles.OfSorted(Costs, 0.25) is var range
            && double.IsFinite(range) ? range : double.NaN;

    /// <param name="runs">All of one algorithm's runs on the instance.</param>
    /// <param name="indicator">The indicator.</param>
    /// <param name="bestSeedOnly">See <see cref="StudyPlan.BestSeedOnly"/>.</param>
    public static Sample Of(IReadOnlyList<RunRecord> runs, Indicator indicator, bool bestSeedOnly)
    {
        IEnumerable<double> costs = runs.Where(run => Counts(run, indicator, bestSeedOnly)).Select(run => CostOf(run, indicator));
        bool exact = runs is [{ Error: null } only] && IsDeterministic(only) && !DependsOnRivals(indicator);
        return new Sample(runs[0].Algorithm, indicator.Goal, [.. costs.DefaultIfEmpty(double.PositiveInfinity).Order()], exact);
    }

    public static bool DependsOnRivals(Indicator indicator) => indicator.Input is IndicatorInput.Union or IndicatorInput.Rival;

    /// <summary>False for the seeds that an algorithm did not enter.</summary>
    public static bool Counts(RunRecord run, Indicator indicator, bool bestSeedOnly) =>
        !(bestSeedOnly && DependsOnRivals(indicator)) || run.Indicators.ContainsKey(indicator.Name);

    public static double CostOf(RunRecord run, Indicator indicator) =>
        run.Indicators.TryGetValue(indicator.Name, out double value) && !double.IsNaN(value)
        ? Signed(value, indicator.Goal)
        : double.PositiveInfinity;

    private static double Signed(double value, Goal goal) => goal == Goal.Maximize ? -value : value;

    /// <summary>A user's own algorithm, or an imported one, is taken to be random.</summary>
    private static bool IsDeterministic(RunRecord run) =>
        run.Settings.TryGetValue("start", out string? start) && start != Start.Random.Name && !run.Settings.ContainsKey("seconds")
        && AlgorithmCatalogue.All.Any(
            algorithm => algorithm.IsDeterministic && algorithm.Name == run.Settings.GetValueOrDefault("algorithm"));
}
