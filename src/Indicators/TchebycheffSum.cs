namespace ParetoGate.Indicators;

/// <summary>The indicator W, eq. (36) of the gradient subspace approximation paper: how well a front solves MOEA/D's subproblems.</summary>
/// <remarks>
/// The weights are the paper's whatever the size of the front, so that any two algorithms can be compared. The ideal point is the
/// reference front's: with a run's own, a population that collapses to one point would score best.
/// </remarks>
internal static class TchebycheffSum
{
    /// <summary>What a zero weight is raised to, as in MOEA/D.</summary>
    private const double LeastWeight = 1e-4;

    public static double Of(Front front, Front referenceFront)
    {
        (front, referenceFront) = (front.WithoutNaN(), referenceFront.AsReferenceFor(front));
        if (front.Count == 0 || referenceFront.Count == 0) return double.NaN;
        int m = front.ObjectiveCount;
        double[] ideal = referenceFront.Ideal();
        double sum = 0;
        foreach (double[] weights in SimplexLattice.Points(m, SimplexLattice.DivisionsFor(m, m == 2 ? 100 : 300)))
        {
            double best = double.PositiveInfinity;
            for (int i = 0; i < front.Count; i++) best = Math.Min(best, Tchebycheff(front[i], weights, ideal));
            sum += best;
        }

        return sum;
    }

    private static double Tchebycheff(ReadOnlySpan<double> point, double[] weights, double[] ideal)
    {
        double largest = 0;
        for (int j = 0; j < point.Length; j++)
            largest = Math.Max(largest, Math.Max(weights[j], LeastWeight) * Math.Abs(point[j] - ideal[j]));
        return largest;
    }
}
