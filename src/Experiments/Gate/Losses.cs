using ParetoGate.Indicators;

namespace ParetoGate.Experiments;

/// <summary>
/// One indicator of one case, before and after, on a scale where more is worse and differences compare across cases:
/// the logarithm of a distance, or minus a hypervolume. An undefined value, as from a run with nothing feasible, is infinite.
/// </summary>
internal sealed class Losses
{
    /// <summary>A hypervolume moves far less than a distance does for the same loss, so it counts this many times over.</summary>
    private const double HypervolumeScale = 5;

    /// <summary>A change counts for at most a factor of e^10, which keeps an infinite one in the arithmetic.</summary>
    private const double LargestShift = 10;

    private readonly double[] _valuesBefore, _valuesAfter;

    public Losses(string indicator, CaseSample before, CaseSample after)
    {
        (Indicator, _valuesBefore, _valuesAfter) = (indicator, before.Values(indicator), after.Values(indicator));
        IsDistance = IndicatorCatalogue.Find(indicator).Goal == Goal.Minimize;
        double whole = indicator == "hv-normalized"
            ? 1
            : _valuesBefore.Concat(_valuesAfter).Where(value => value > 0).DefaultIfEmpty(1).Max();
        double resolution = Math.Max(before.Resolution, 1e-12);
        double Loss(double value) => double.IsNaN(value) ? double.PositiveInfinity
            : IsDistance ? PortableMath.Log(Math.Max(value, 0) + resolution)
            : -HypervolumeScale * value / whole;
        (Before, After) = (Array.ConvertAll(_valuesBefore, Loss), Array.ConvertAll(_valuesAfter, Loss));
    }

    public string Indicator { get; }

    public bool IsDistance { get; }

    public double[] Before { get; }

    public double[] After { get; }

    public bool IsStuckAtZero => !IsDistance && _valuesBefore.Concat(_valuesAfter).All(value => value == 0);

    /// <summary>The Hodges-Lehmann shift: the median of all differences between a later run and an earlier one.</summary>
    public double Shift()
    {
        // Long lists of runs are thinned evenly, which bounds the pairs.
        static IEnumerable<double> Some(double[] losses) =>
            losses.Length <= 500 ? losses : losses.Order().Where((_, k) => k % (losses.Length / 250) == 0);
        double[] earlier = [.. Some(Before)];
        return Quantiles.Median(
            Some(After).SelectMany(a => earlier.Select(b => a == b ? 0 : Math.Clamp(a - b, -LargestShift, LargestShift))));
    }

    /// <summary>The interquartile range of both samples together, which does not depend on which run is in which.</summary>
    public double Spread()
    {
        double[] all = [.. Before.Concat(After).Order()];
        double spread = Quantiles.OfSorted(all, 0.75) - Quantiles.OfSorted(all, 0.25);
        return spread <= LargestShift ? spread : LargestShift;
    }

    /// <summary>As in "igd-plus 0.0041 -> 0.0052 (+27%)".</summary>
    public string Describe() => $"{Indicator} {Median(_valuesBefore)} -> {Median(_valuesAfter)} ({Describe(Shift())})";

    public string Describe(double shift) =>
        Math.Abs(shift) >= LargestShift ? (shift > 0 ? "far worse" : "far better")
        : (IsDistance ? PortableMath.Exp(shift) - 1 : -shift / HypervolumeScale) is var change
            && change >= 9 ? $"{Numbers.Format(Math.Round(change + 1))} times"
        : $"{(change < 0 ? "-" : "+")}{Numbers.Format(Math.Round(100 * Math.Abs(change), 1))}%";

    private static string Median(double[] values) =>
        2 * values.Count(double.IsNaN) >= values.Length ? "undefined" : Numbers.Format(Quantiles.Median(values), 4);
}
