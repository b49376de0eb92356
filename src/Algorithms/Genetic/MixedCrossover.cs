namespace ParetoGate.Algorithms;

/// <summary>Crossover that suits each variable: simulated binary between positions, and uniform for bits and choices.</summary>
/// <param name="box">The variables.</param>
/// <param name="probability">The chance that a pair is crossed.</param>
/// <param name="index">The distribution index.</param>
/// <param name="magnifies">Whether to scale minute ranges, whose values the kernel would take for equal.</param>
internal sealed class MixedCrossover(Box box, double probability, double index, bool magnifies = false)
{
    private readonly SimulatedBinaryCrossover _kernel = new(NeedsPositions(box, magnifies) ? 1 : probability, index);
    private readonly double[] _pair = new double[2 * box.Count];

    /// <summary>What each position is divided by; null where the kernel can take the rows as they are.</summary>
    private readonly double[]? _units = NeedsPositions(box, magnifies) ? [.. box.Variables.Select(UnitOf)] : null;

    private double[] _scratch = [];

    /// <summary>Turns consecutive pairs of rows from parents into children, in place.</summary>
    public void Cross(Span<double> rows, Rng random) => Cross(rows, box.Lower, box.Upper, random);

    public void Cross(Span<double> a, Span<double> b, Rng random)
    {
        if (_units is not null)
        {
            Cross(a, b, box.Lower, box.Upper, _units, random);
            return;
        }

        a.CopyTo(_pair);
        b.CopyTo(_pair.AsSpan(a.Length));
        _kernel.Cross(_pair, box.Lower, box.Upper, random);
        _pair.AsSpan(0, a.Length).CopyTo(a);
        _pair.AsSpan(a.Length).CopyTo(b);
    }

    /// <summary>The same, with other bounds than the box's for the real variables.</summary>
    public void Cross(Span<double> rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Rng random)
    {
        if (_units is null)
        {
            _kernel.Cross(rows, lower, upper, random);
            return;
        }

        int n = box.Count;
        for (int first = 0; first + 2 * n <= rows.Length; first += 2 * n)
            Cross(rows.Slice(first, n), rows.Slice(first + n, n), lower, upper, _units, random);
    }

    private static bool NeedsPositions(Box box, bool magnifies) => !box.IsPlain || (magnifies && !PlainRanges.AllButMinute.Include(box));

    private static double UnitOf(Variable variable) =>
        variable.IsDiscrete || variable.IsLogScaled ? 1 : PowerOfTwo.Above(variable.Upper - variable.Lower);

    private void Cross(Span<double> a, Span<double> b, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, double[] units, Rng random)
    {
        if (random.NextDouble() >= probability) return;
        int n = box.Count;
        Span<double> scratch = Buffers.Take(ref _scratch, 4 * n);
        Span<double> parents = scratch[..(2 * n)];
        Span<double> least = scratch.Slice(2 * n, n);
        Span<double> most = scratch.Slice(3 * n, n);
        for (int i = 0; i < n; i++)
        {
            Variable variable = box[i];
            if (a[i] == b[i] || variable.IsUnordered())
            {
                // The kernel leaves equal positions alone.
                parents[i] = parents[n + i] = 0;
                if (a[i] != b[i] && random.NextInt(2) == 0) (a[i], b[i]) = (b[i], a[i]);
                continue;
            }

            parents[i] = variable.PositionOf(a[i]) / units[i];
            parents[n + i] = variable.PositionOf(b[i]) / units[i];

            // Half a place more at each end gives the first and last values as much room as the others.
            least[i] = variable.IsDiscrete ? -0.5 : variable.PositionOf(lower[i]) / units[i];
            most[i] = variable.IsDiscrete ? variable.Levels - 0.5 : variable.PositionOf(upper[i]) / units[i];
        }

        parents.CopyTo(_pair);
        _kernel.Cross(_pair, least, most, random);
        for (int at = 0; at < 2 * n; at++)
        {
            if (_pair[at] == parents[at]) continue;
            int i = at % n;
            double value = box[i].AtPosition(_pair[at] * units[i]);
            (at < n ? a : b)[i] = box.IsDiscrete(i) ? value : Math.Clamp(value, lower[i], upper[i]);
        }
    }
}
