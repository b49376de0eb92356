namespace ParetoGate.Problems;

/// <summary>
/// The RP problems of Nagakane, Nomura and Ono (2025): a front of regular shape at the bottom of Rosenbrock's valley.
/// The first m - 1 variables lie in [0, 1] and the rest are unbounded. Searches start in the unit cube.
/// </summary>
public abstract class RpProblem : BuiltInProblem
{
    private readonly Shape _shape;

    private protected RpProblem(int variables, int objectives, Shape shape)
        : base(UnitHead(variables, Scalable(objectives) - 1, double.NegativeInfinity, double.PositiveInfinity), objectives)
    {
        RequireVariables(objectives + 1);
        _shape = shape;
        StartBox = Box.Uniform(variables, 0, 1);
    }

    /// <inheritdoc/>
    protected sealed override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) =>
        _shape.Place(x, 1.0 + Sums.Rosenbrock(x[(f.Length - 1)..]), f);
}

/// <summary>RP-Linear: the front is the unit simplex.</summary>
public sealed class RpLinear(int variables = 40, int objectives = 3) : RpProblem(variables, objectives, Shape.Linear)
{
    internal override FrontShape TrueFront => new SurfaceFront(ObjectiveCount, weights => weights);
}

/// <summary>RP-Concave: the front is on the unit sphere.</summary>
public sealed class RpConcave(int variables = 40, int objectives = 3) : RpProblem(variables, objectives, Shape.Concave)
{
    internal override FrontShape TrueFront => new SurfaceFront(ObjectiveCount, SurfaceFront.OnSphere);
}

/// <summary>RP-Convex: the front bulges towards the origin.</summary>
public sealed class RpConvex(int variables = 40, int objectives = 3) : RpProblem(variables, objectives, Shape.ConvexReversed)
{
    internal override FrontShape TrueFront => new SurfaceFront(ObjectiveCount, SurfaceFront.OnConvexShape);
}
