using ParetoGate.Numerics;

namespace ParetoGate.Algorithms;

/// <summary>The scale on which an output is modelled: z = (y - centre) / unit, or the logarithm of 1 plus that.</summary>
/// <remarks>A logarithm tames a long tail of high values or, with a negative unit, of low ones. Spans hold whole blocks of sixteen.</remarks>
internal readonly record struct Warp(bool IsLog, double Centre, double Unit)
{
    /// <summary>The scales worth trying for these values, the straight one first.</summary>
    public static List<Warp> For(ReadOnlySpan<double> values, bool mayMirror)
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        foreach (double value in values)
        {
            least = Extremes.Min(value, least);
            most = Extremes.Max(value, most);
        }

        double median = Median.Of(values.ToArray());
        if (least == most) return [new Warp(false, median, Math.Max(Math.Abs(median), 1e-300))];

        double range = most - least;
        double below = median > least ? median - least : range;
        List<Warp> warps = [new(false, median, range), new(true, least, below), new(true, least, below / 10), new(true, least, below / 100)];

        // These two are the plain logarithm of the size, which makes a product of powers a plane.
        if (least > 0 && least < 10 * range) warps.Add(new Warp(true, least, least));
        if (most < 0 && -most < 10 * range) warps.Add(new Warp(true, most, most));
        if (mayMirror && most > median) warps.AddRange([new Warp(true, most, median - most), new Warp(true, most, (median - most) / 10)]);
        return warps;
    }

    public void Apply(Span<double> values)
    {
        foreach (ref Sixteen value in Sixteen.Of(values)) value = (value - Centre) / Unit + (IsLog ? 1.0 : 0.0);
        if (IsLog) Exponential.LogEach(Lane.Of<Lanes>(values));
    }

    public void Undo(Span<double> values)
    {
        if (IsLog)
        {
            foreach (ref Sixteen value in Sixteen.Of(values)) value = Sixteen.IfLess(50.0, value, 50.0, value);
            Exponential.ExpEach(Lane.Of<Lanes>(values), 1);
        }

        foreach (ref Sixteen value in Sixteen.Of(values)) value = (value - (IsLog ? 1.0 : 0.0)) * Unit + Centre;
    }
}
