namespace ParetoGate.Indicators.Volumes;

/// <summary>Hypervolume in two and three objectives, in O(n log n). Every point must be finite and below the reference point.</summary>
internal sealed class PlaneSweep
{
    [ThreadStatic]
    private static WeakReference<PlaneSweep>? _last;

    private readonly IndexSorter _sorter = new();
    private int[] _order = [];
    private double[] _zs = [];
    private Step[] _steps = [];
    private RankSet _staircase = new(1);

    /// <summary>
    /// This thread's last instance, unless it was collected. For a large front, touching fresh memory costs more than the sweep.
    /// </summary>
    public static PlaneSweep ForThisThread()
    {
        if (_last is null || !_last.TryGetTarget(out PlaneSweep? sweep)) _last = new WeakReference<PlaneSweep>(sweep = new PlaneSweep());
        return sweep;
    }

    public double Area(ReadOnlySpan<double> points, ReadOnlySpan<double> reference)
    {
        double area = 0;
        double ceiling = reference[1];
        foreach (int i in OrderByFirst(points, 2))
        {
            double x = points[2 * i];
            double y = points[2 * i + 1];
            if (y >= ceiling) continue;
            area += (reference[0] - x) * (ceiling - y);
            ceiling = y;
        }

        return area;
    }

    /// <summary>
    /// The sweep of Beume et al. (2009). Points arrive by rising z. Each adds some area to the staircase that the earlier ones
    /// dominate in the (x, y) plane, and that area counts from its z up to the reference point.
    /// </summary>
    public double Volume(ReadOnlySpan<double> points, ReadOnlySpan<double> reference)
    {
        // Every point has its place by x from the start, between two sentinels, so the staircase is a set of places and not a search tree.
        Span<int> byX = OrderByFirst(points, 3);
        Span<Step> steps = Buffers.Take(ref _steps, byX.Length + 2);
        Span<double> zs = Buffers.Take(ref _zs, byX.Length);
        for (int i = 0; i < byX.Length; i++)
        {
            ReadOnlySpan<double> point = points.Slice(3 * byX[i], 3);
            (steps[i + 1].X, steps[i + 1].Y, steps[i + 1].Z, zs[i]) = (point[0], point[1], point[2], point[2]);
        }

        steps[0] = new Step { Y = reference[1], Next = steps.Length - 1 };
        steps[^1] = new Step { X = reference[0], Y = double.NegativeInfinity };
        RankSet staircase = EmptyStaircase(steps.Length);
        staircase.Add(0);

        double volume = 0;
        foreach (int i in OrderByFirst(zs, 1))
        {
            int place = i + 1;
            ref Step step = ref steps[place], left = ref steps[staircase.Before(place)];
            double x = step.X;
            double y = step.Y;
            if (left.Y <= y) continue;

            int next = left.Next;
            double area = (steps[next].X - x) * (left.Y - y);
            for (; steps[next].Y >= y; next = steps[next].Next)
            {
                area += (steps[steps[next].Next].X - steps[next].X) * (steps[next].Y - y);
                staircase.Remove(next);
            }

            (step.Next, left.Next) = (next, place);
            staircase.Add(place);
            volume += area * (reference[2] - step.Z);
        }

        return volume;
    }

    /// <summary>The last one serves again, unless it is too small, or so large that clearing it would cost more than the sweep.</summary>
    private RankSet EmptyStaircase(int places)
    {
        if (_staircase.Capacity < places || _staircase.Capacity > 1024L * places) _staircase = new RankSet(places);
        else _staircase.Clear();
        return _staircase;
    }

    /// <summary>The indices of rows of m values, sorted by their first. The next call overwrites them.</summary>
    private Span<int> OrderByFirst(ReadOnlySpan<double> points, int m)
    {
        Span<int> order = Buffers.Take(ref _order, points.Length / m);
        for (int i = 0; i < order.Length; i++) order[i] = i;
        _sorter.Sort(order, points, m);
        return order;
    }

    private record struct Step(double X, double Y, double Z, int Next);
}
