namespace ParetoGate.Indicators.Volumes;

/// <summary>The volume that one point alone dominates: a box around it, less what the others dominate there.</summary>
/// <remarks>
/// A point that is worse in one objective only cuts the box off there. On a front that leaves a small box which few others reach,
/// so the work is two passes over the points, and little cancels.
/// </remarks>
internal sealed class ExclusiveVolume
{
    private readonly PlaneSweep _sweep = new();
    private double[] _corner = [];
    private double[] _intruders = [];

    /// <summary>It holds nothing but scratch.</summary>
    [field: ThreadStatic]
    public static ExclusiveVolume ForThisThread => field ??= new ExclusiveVolume();

    /// <summary>The point must be below the reference point.</summary>
    public double Of(ReadOnlySpan<double> points, int index, ReadOnlySpan<double> reference)
    {
        int m = reference.Length;
        ReadOnlySpan<double> point = points.Slice(index * m, m);
        Span<double> corner = Buffers.Take(ref _corner, m);
        reference.CopyTo(corner);
        if (!TryTighten(corner, points, index)) return 0;

        double box = 1;
        for (int j = 0; j < m; j++) box *= corner[j] - point[j];
        if (double.IsInfinity(box)) return box;
        ReadOnlySpan<double> intruders = IntrudersOf(corner, points, index);
        if (intruders.IsEmpty) return box;
        double shared = m == 3 ? _sweep.Volume(intruders, corner) : Hypervolume.Of(new Front(m, intruders), corner);
        return Math.Max(0, box - shared);
    }

    /// <summary>Lowers the corner to each point that is worse in one objective only. False if one is worse in none.</summary>
    private static bool TryTighten(Span<double> corner, ReadOnlySpan<double> points, int index)
    {
        int m = corner.Length;
        ReadOnlySpan<double> point = points.Slice(index * m, m);
        for (int first = 0; first < points.Length; first += m)
        {
            ReadOnlySpan<double> other = points.Slice(first, m);
            int worse = 0;
            int sumOfPlaces = 0;
            for (int j = 0; j < other.Length; j++)
            {
                int isWorse = other[j] <= point[j] ? 0 : 1;
                worse += isWorse;
                sumOfPlaces += isWorse * j;
            }

            // A branch on the count would be mispredicted for every other point, so it chooses an index instead.
            int place = sumOfPlaces & -(worse == 1 ? 1 : 0);
            if (worse == 1 & other[place] < corner[place]) corner[place] = other[place];
            if (worse == 0 && first != index * m) return false;
        }

        return true;
    }

    /// <summary>The other points that are below the corner, each moved up to where it enters the box.</summary>
    private ReadOnlySpan<double> IntrudersOf(ReadOnlySpan<double> corner, ReadOnlySpan<double> points, int index)
    {
        int m = corner.Length;
        ReadOnlySpan<double> point = points.Slice(index * m, m);
        Span<double> intruders = Buffers.Take(ref _intruders, points.Length);
        int count = 0;
        for (int first = 0; first < points.Length; first += m)
        {
            ReadOnlySpan<double> other = points.Slice(first, m);
            bool isBelow = first != index * m;
            for (int j = 0; j < other.Length; j++) isBelow &= other[j] < corner[j];
            if (!isBelow) continue;
            for (int j = 0; j < other.Length; j++) intruders[count++] = Extremes.Max(other[j], point[j]);
        }

        return intruders[..count];
    }
}
