using System.Buffers;

namespace ParetoGate;

/// <summary>
/// A problem as a search sees it, with each variable divided by a power of two that brings its range to between 1/2 and 1.
/// </summary>
/// <remarks>Powers of two lose no bits, so the point that a result gives is the very one that was evaluated.</remarks>
internal sealed class ScaledProblem : ProblemWrapper
{
    private readonly double[] _units;

    private ScaledProblem(Problem inner, Box box, double[] units)
        : base(inner, Divided(inner.Bounds, units))
    {
        _units = units;
        StartBox = Divided(box, units);
    }

    /// <summary>What 1 of each scaled variable is in the user's units.</summary>
    public ReadOnlySpan<double> Units => _units;

    /// <summary>Scales a problem by the ranges of the box in which its search starts.</summary>
    public static ScaledProblem Of(Problem problem, Box box) =>
        new(problem, box, [.. Enumerable.Range(0, box.Count).Select(i => PowerOfTwo.Above(box.Upper[i] - box.Lower[i]))]);

    /// <summary>Converts rows of the user's variables to scaled ones.</summary>
    public void Scale(Span<double> rows)
    {
        for (int at = 0; at < rows.Length; at++) rows[at] /= _units[at % _units.Length];
    }

    /// <summary>Converts rows of scaled variables to the user's.</summary>
    public void Unscale(ReadOnlySpan<double> rows, Span<double> unscaled)
    {
        for (int first = 0; first < rows.Length; first += _units.Length)
        {
            Span<double> x = unscaled.Slice(first, _units.Length);
            for (int i = 0; i < x.Length; i++) x[i] = rows[first + i] * _units[i];

            // A bound near either end of the doubles' range may not have survived the division.
            Inner.Bounds.Clamp(x);
        }
    }

    public override void Differentiate(ReadOnlySpan<double> x, Span<double> jacobian)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(x.Length);
        Unscale(x, rented);
        Inner.Differentiate(rented.AsSpan(0, x.Length), jacobian);
        ArrayPool<double>.Shared.Return(rented);
        for (int at = 0; at < jacobian.Length; at++) jacobian[at] *= _units[at % _units.Length];
    }

    internal override void EvaluateRows(ReadOnlySpan<double> x, Span<double> f, Span<double> g, CancellationToken cancellation)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(x.Length);
        Unscale(x, rented);
        Inner.EvaluateRows(rented.AsSpan(0, x.Length), f, g, cancellation);
        ArrayPool<double>.Shared.Return(rented);
    }

    private static Box Divided(Box box, double[] units) => new(
        [.. units.Select((unit, i) => box.Lower[i] / unit)],
        [.. units.Select((unit, i) => box.Upper[i] / unit)]);
}
