using ParetoGate.Indicators.Volumes;

namespace ParetoGate.Indicators;

/// <summary>The volume of the region that a front dominates and a reference point bounds. Higher is better.</summary>
/// <remarks>
/// Only a point that is below the reference point in every objective adds volume, so a row with a NaN adds none and an empty front gives 0.
/// If such a point has a value of minus infinity, the volume is infinite.
/// </remarks>
public static class Hypervolume
{
    /// <summary>The exact hypervolume, in the objectives' own units.</summary>
    /// <exception cref="InputException">The reference point is not finite or has another number of objectives.</exception>
    public static double Of(Front front, ReadOnlySpan<double> referencePoint)
    {
        ReadOnlySpan<double> points = Inside(front, referencePoint);
        if (points.IsEmpty) return 0;
        if (points.Contains(double.NegativeInfinity)) return double.PositiveInfinity;
        return referencePoint.Length switch
        {
            1 => referencePoint[0] - new Front(1, points).Ideal()[0],
            2 => PlaneSweep.Area(points, referencePoint),
            3 => PlaneSweep.Volume(points, referencePoint),
            _ => new BoxDecomposition(points, referencePoint).Volume(),
        };
    }

    /// <summary>
    /// The exact hypervolume after scaling the ideal and nadir points of <paramref name="referenceFront"/> to 0 and 1, with the reference
    /// point at 1.1, divided by 1.1 to the power of the number of objectives.
    /// </summary>
    /// <exception cref="InputException">The reference front has no finite point or another number of objectives.</exception>
    public static double Normalized(Front front, Front referenceFront)
    {
        double[] corner = [.. Enumerable.Repeat(ObjectiveScale.Margin, front.ObjectiveCount)];
        return Of(new ObjectiveScale(referenceFront).Apply(front), corner) / corner.Aggregate((product, side) => product * side);
    }

    /// <summary>The rows that are strictly below the reference point.</summary>
    private static ReadOnlySpan<double> Inside(Front front, ReadOnlySpan<double> referencePoint)
    {
        front.RequireObjectives(referencePoint.Length, "reference point");
        foreach (double value in referencePoint)
        {
            if (!double.IsFinite(value)) throw new InputException($"The reference point must be finite, but it holds {Numbers.Format(value)}.");
        }

        int count = front.Count, leading = 0;
        while (leading < count && IsBelow(front[leading], referencePoint)) leading++;
        if (leading == count) return front.Values;
        List<double> kept = [];
        for (int i = 0; i < count; i++)
        {
            if (IsBelow(front[i], referencePoint)) kept.AddRange(front[i]);
        }

        return kept.ToArray();
    }

    private static bool IsBelow(ReadOnlySpan<double> point, ReadOnlySpan<double> corner)
    {
        for (int j = 0; j < point.Length; j++)
        {
            if (!(point[j] < corner[j])) return false;
        }

        return true;
    }
}
