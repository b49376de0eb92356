namespace ParetoGate.Problems;

/// <summary>Finds Z*, the points of a problem's Pareto front that a user who names aspiration points is asking for.</summary>
internal static class FrontTargets
{
    private const int DenseSize = 20_000;

    /// <summary>
    /// The front's nearest point to each aspiration point, in their order; null if the front is not known. Both are in minimised form.
    /// A closed-form curve or surface is searched to about 1e-7 of its size. Any other front gives the nearest of a dense sample.
    /// </summary>
    public static Front? Nearest(Problem problem, Front aspirationPoints)
    {
        int m = problem.ObjectiveCount;
        if (aspirationPoints.ObjectiveCount != m)
            throw new InputException(
                $"{problem.Name} has {m} objectives, but the reference points have {aspirationPoints.ObjectiveCount}.");
        double[][] targets = Rows(aspirationPoints);
        if (!targets.All(target => target.All(double.IsFinite))) throw new InputException("Reference points must be finite.");

        while (problem is ProblemWrapper wrapper) problem = wrapper.Inner;
        if (problem is BuiltInProblem { TrueFront: ISearchableFront shape }) return new Front(m, [.. targets.SelectMany(shape.Nearest)]);
        if (problem.ReferenceFront(DenseSize) is not { Count: > 0 } dense) return null;
        double[][] points = Rows(dense);
        return new Front(m, [.. targets.SelectMany(target => points.MinBy(point => Search.SquaredDistance(point, target))!)]);
    }

    private static double[][] Rows(Front front) => [.. Enumerable.Range(0, front.Count).Select(i => front[i].ToArray())];
}
