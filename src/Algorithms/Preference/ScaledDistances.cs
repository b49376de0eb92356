namespace ParetoGate.Algorithms;

/// <summary>Distances between objective vectors, in a run's units.</summary>
internal static class ScaledDistances
{
    public static double Distance(this ObjectiveUnits units, ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        Math.Sqrt(units.SquaredDistance(a, b));

    public static double SquaredDistance(this ObjectiveUnits units, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (units.ArePlain) return Vectors.SquaredDistance(a, b);
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
        {
            double gap = (a[j] - b[j]) / units.Values[j];
            sum += gap * gap;
        }

        return sum;
    }

    public static double LargestSquaredGap(this ObjectiveUnits units, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double largest = 0;
        for (int j = 0; j < a.Length; j++) largest = Math.Max(largest, Math.Abs(a[j] - b[j]) / units.Values[j]);
        return largest * largest;
    }
}
