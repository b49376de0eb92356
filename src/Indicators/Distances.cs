namespace ParetoGate.Indicators;

/// <summary>Indicators of how far a front lies from a reference set. Lower is better, and nothing is scaled.</summary>
/// <remarks>
/// Dominated and repeated rows count like any other. Rows with a NaN are left out, and so are reference rows with an infinity.
/// The result is NaN if either set is then empty. Sets that differ in their number of objectives raise an <see cref="InputException"/>.
/// </remarks>
public static class Distances
{
    /// <summary>
    /// Inverted generational distance: the mean, over the reference set, of the distance to the nearest point of the front.
    /// </summary>
    public static double Igd(Front front, Front reference) =>
        PowerMean<SquaredDistance>(reference.AsReferenceFor(front), front.WithoutNaN(), 1);

    /// <summary>IGD+ of Ishibuchi et al. (2015): as <see cref="Igd"/>, counting only the objectives in which the front is worse.</summary>
    public static double IgdPlus(Front front, Front reference) =>
        PowerMean<SquaredShortfall>(reference.AsReferenceFor(front), front.WithoutNaN(), 1);

    /// <summary>Generational distance: the mean, over the front, of the distance to the nearest reference point.</summary>
    public static double Gd(Front front, Front reference) =>
        PowerMean<SquaredDistance>(front.WithoutNaN(), reference.AsReferenceFor(front), 1);

    /// <summary>The averaged Hausdorff distance Δp of Schütze et al. (2012): the larger of GD and IGD, each as a power mean.</summary>
    /// <param name="front">The points to measure.</param>
    /// <param name="reference">The reference set.</param>
    /// <param name="p">The order of the means, 1 or more. A higher order gives outliers more weight.</param>
    public static double AveragedHausdorff(Front front, Front reference, double p)
    {
        if (!(p >= 1 && double.IsFinite(p)))
            throw new InputException($"The order p must be a number of 1 or more, not {Numbers.Format(p)}.");
        (front, reference) = (front.WithoutNaN(), reference.AsReferenceFor(front));
        return Math.Max(PowerMean<SquaredDistance>(front, reference, p), PowerMean<SquaredDistance>(reference, front, p));
    }

    /// <summary>The least amount to take from every objective so that the front covers each reference point. It may be negative.</summary>
    public static double AdditiveEpsilon(Front front, Front reference)
    {
        (front, reference) = (front.WithoutNaN(), reference.AsReferenceFor(front));
        return front.Count == 0 || reference.Count == 0 ? double.NaN : Nearest.Gaps<Shift>(reference, front).Max();
    }

    private static double PowerMean<TGap>(Front points, Front members, double p) where TGap : struct, IGap
    {
        if (points.Count == 0 || members.Count == 0) return double.NaN;
        double sum = 0;
        foreach (double squared in Nearest.Gaps<TGap>(points, members))
            sum += p == 1 ? Math.Sqrt(squared) : p == 2 ? squared : PortableMath.Pow(squared, p / 2);
        double mean = sum / points.Count;
        return p == 1 ? mean : p == 2 ? Math.Sqrt(mean) : PortableMath.Pow(mean, 1 / p);
    }
}
