namespace ParetoGate.Indicators;

/// <summary>Indicators that judge a front by the fronts it competes with. Comparisons are exact, and nothing is scaled.</summary>
/// <remarks>
/// The rivals are all their points in one set, which may hold the front's own too. Except in <see cref="Coverage"/>, the front stands for
/// its distinct non-dominated points. Sets that differ in their number of objectives raise an <see cref="InputException"/>.
/// </remarks>
public static class Rivalry
{
    /// <summary>The share of the rival's rows that some point of the front dominates or equals; NaN if it has none.</summary>
    public static double Coverage(Front front, Front rival)
    {
        front.RequireObjectives(rival.ObjectiveCount, "rival");
        double[] gaps = Nearest.Gaps<Uncovered>(rival.WithoutNaN(), front.WithoutNaN());
        return gaps.Length == 0 ? double.NaN : (double)gaps.Count(gap => gap == 0) / gaps.Length;
    }

    /// <summary>The number of the front's points that no rival dominates.</summary>
    public static int NondominatedPoints(Front front, Front rivals) => Unbeaten(front.Nondominated(), rivals);

    /// <summary>The share of the front's points that no rival dominates; 0 for an empty front.</summary>
    public static double Purity(Front front, Front rivals)
    {
        Front own = front.Nondominated();
        return (double)Unbeaten(own, rivals) / Math.Max(own.Count, 1);
    }

    /// <summary>
    /// Γ of Custódio et al. (2011): the widest gap in any objective, between neighbours or from an end of the front to that end of the
    /// non-dominated union. Points with an infinity are left out. NaN for an empty front.
    /// </summary>
    public static double GammaSpread(Front front, Front rivals) => Spread(front, rivals, 1, gaps => gaps.Max());

    /// <summary>Δ of Custódio et al. (2011): how uneven the gaps of <see cref="GammaSpread"/> are. NaN for fewer than two points.</summary>
    public static double DeltaSpread(Front front, Front rivals) => Spread(front, rivals, 2, Unevenness);

    private static int Unbeaten(Front own, Front rivals) => Pool(own, rivals).Ranks().Take(own.Count).Count(rank => rank == 0);

    private static Front Pool(Front front, Front rivals)
    {
        front.RequireObjectives(rivals.ObjectiveCount, "set of rivals");
        return new Front(front.ObjectiveCount, [.. front.Values, .. rivals.Values]);
    }

    /// <summary>The largest score of an objective's gaps, of which the first and the last are the end gaps.</summary>
    private static double Spread(Front front, Front rivals, int fewestPoints, Func<double[], double> score)
    {
        Front own = front.Finite().Nondominated(), union = Pool(own, rivals.Finite()).Nondominated();
        if (own.Count < fewestPoints) return double.NaN;
        double[] least = union.Ideal(), most = union.Nadir();
        return Enumerable.Range(0, own.ObjectiveCount).Max(j =>
        {
            double[] values = [least[j], .. Enumerable.Range(0, own.Count).Select(i => own[i][j]).Order(), most[j]];
            return score([.. values.Zip(values.Skip(1), (a, b) => Math.Abs(b - a))]);
        });
    }

    private static double Unevenness(double[] gaps)
    {
        ReadOnlySpan<double> inner = gaps.AsSpan(1..^1);
        double ends = gaps[0] + gaps[^1], length = 0, deviation = 0;
        foreach (double gap in inner) length += gap;
        foreach (double gap in inner) deviation += Math.Abs(gap - length / inner.Length);
        return ends + length == 0 ? 0 : (ends + deviation) / (ends + length);
    }
}
