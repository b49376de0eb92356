namespace ParetoGate.Indicators.Volumes;

/// <summary>Hypervolume in two and three objectives, in O(n log n). Every point must be finite and below the reference point.</summary>
internal static class PlaneSweep
{
    public static double Area(ReadOnlySpan<double> points, ReadOnlySpan<double> reference)
    {
        double area = 0, ceiling = reference[1];
        foreach (int i in new IndexSorter().OrderBy(points, 2, 0))
        {
            double x = points[2 * i], y = points[2 * i + 1];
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
    public static double Volume(ReadOnlySpan<double> points, ReadOnlySpan<double> reference)
    {
        // Every point has its place by x from the start, between two sentinels, so the staircase is a set of places and not a search tree.
        var sorter = new IndexSorter();
        int[] byX = sorter.OrderBy(points, 3, 0), placeOf = new int[byX.Length];
        for (int i = 0; i < byX.Length; i++) placeOf[byX[i]] = i + 1;
        var steps = new Step[byX.Length + 2];
        steps[0] = new Step(double.NegativeInfinity, reference[1], byX.Length + 1);
        steps[^1] = new Step(reference[0], double.NegativeInfinity, 0);
        var staircase = new RankSet(steps.Length);
        staircase.Add(0);

        double volume = 0;
        foreach (int i in sorter.OrderBy(points, 3, 2))
        {
            double x = points[3 * i], y = points[3 * i + 1];
            int place = placeOf[i];
            ref Step left = ref steps[staircase.Before(place)];
            if (left.Y <= y) continue;

            int next = left.Next;
            double area = (steps[next].X - x) * (left.Y - y);
            for (; steps[next].Y >= y; next = steps[next].Next)
            {
                area += (steps[steps[next].Next].X - steps[next].X) * (steps[next].Y - y);
                staircase.Remove(next);
            }

            (steps[place], left.Next) = (new Step(x, y, next), place);
            staircase.Add(place);
            volume += area * (reference[2] - points[3 * i + 2]);
        }

        return volume;
    }

    /// <summary>The indices of rows of m values, sorted by one objective. Ties keep their order.</summary>
    public static int[] OrderBy(this IndexSorter sorter, ReadOnlySpan<double> points, int m, int objective)
    {
        int[] order = [.. Enumerable.Range(0, points.Length / m)];
        sorter.Sort(order, points[objective..], m);
        return order;
    }

    private record struct Step(double X, double Y, int Next);
}
