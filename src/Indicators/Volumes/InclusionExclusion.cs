namespace ParetoGate.Indicators.Volumes;

/// <summary>
/// Hypervolume from the intersection of every subset of the points: the best way for a few points in very many objectives.
/// </summary>
internal static class InclusionExclusion
{
    /// <summary>The work, in the seconds of <see cref="BoxDecomposition.Seconds"/>.</summary>
    public static double Seconds(int points, int m) => Math.ScaleB(1e-9 * m, points);

    public static double Volume(ReadOnlySpan<double> points, ReadOnlySpan<double> reference)
    {
        // Seen from the reference point, each point is the sides of a box, and an intersection takes the shorter of each.
        int m = reference.Length;
        double[] boxes = new double[points.Length], intersections = new double[points.Length + m];
        for (int i = 0; i < boxes.Length; i++) boxes[i] = reference[i % m] - points[i];
        intersections.AsSpan(0, m).Fill(double.PositiveInfinity);
        return Union(boxes, intersections, m);
    }

    /// <summary>
    /// The volume of the boxes' union within the first row of <paramref name="intersections"/>. Its other rows are scratch.
    /// </summary>
    private static double Union(ReadOnlySpan<double> boxes, Span<double> intersections, int m)
    {
        Span<double> within = intersections[..m], shared = intersections.Slice(m, m);
        double union = 0;
        for (int start = 0; start < boxes.Length; start += m)
        {
            double volume = 1;
            for (int j = 0; j < m; j++) volume *= shared[j] = Extremes.Min(within[j], boxes[start + j]);
            union += start == 0 ? volume : volume - Union(boxes[..start], intersections[m..], m);
        }

        return union;
    }
}
