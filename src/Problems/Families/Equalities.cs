namespace ParetoGate.Problems;

/// <summary>Shares that sum to 1: the squared distances from (2, 0, 0, ...) and from (0, 2, 0, ...).</summary>
/// <remarks>The optimal set is the edge x1 + x2 = 1, so every other share lies on its bound.</remarks>
public sealed class EqSimplex : BuiltInProblem
{
    /// <summary>Makes the problem with at least two variables.</summary>
    public EqSimplex(int variables = 10)
        : base(Box.Uniform(variables, 0, 1), 2, equalities: 1) => RequireVariables(2);

    internal override FrontShape TrueFront => new CurveFront(t => [(1 + t) * (1 + t) + t * t, (2 - t) * (2 - t) + (1 - t) * (1 - t)]);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T rest = Sums.OfSquares(x[2..]);
        f[0] = T.Square(x[0] - 2.0) + T.Square(x[1]) + rest;
        f[1] = T.Square(x[0]) + T.Square(x[1] - 2.0) + rest;
        g[0] = Sums.Of(x) - 1.0;
    }
}

/// <summary>
/// Two planes, Σx = 2 and x1 - x2 + x3 - ... = 0, in a box of ±2: the squared distances from (2, 0, 0, ...) and from (0, 2, 0, ...).
/// </summary>
public sealed class EqPlanes : BuiltInProblem
{
    /// <summary>Makes the problem with at least four variables.</summary>
    public EqPlanes(int variables = 10)
        : base(Box.Uniform(variables, -2, 2), 2, equalities: 2) => RequireVariables(4);

    internal override FrontShape TrueFront => new CurveFront(t => ObjectivesAt(OptimalPoint(t)));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T rest = Sums.OfSquares(x[2..]);
        f[0] = T.Square(x[0] - 2.0) + T.Square(x[1]) + rest;
        f[1] = T.Square(x[0]) + T.Square(x[1] - 2.0) + rest;
        g[0] = Sums.Of(x) - 2.0;
        g[1] = 0.0;
        for (int i = 0; i < x.Length; i++) g[1] += i % 2 == 0 ? x[i] : -x[i];
    }

    /// <summary>The projection of a point between the two centres. On the planes, the odd and the even variables each sum to 1.</summary>
    private double[] OptimalPoint(double t)
    {
        double[] between = [2 - 2 * t, 2 * t];
        int[] counts = [(VariableCount + 1) / 2, VariableCount / 2];
        return [.. Enumerable.Range(0, VariableCount).Select(i => (i < 2 ? between[i] : 0) + (1 - between[i % 2]) / counts[i % 2])];
    }
}

/// <summary>A curved equality: 1 - x1 against 1 - x2 on the unit sphere, in a box of ±1. The front is a quarter of a circle.</summary>
public sealed class EqSphere : BuiltInProblem
{
    /// <summary>Makes the problem with at least two variables.</summary>
    public EqSphere(int variables = 6)
        : base(Box.Uniform(variables, -1, 1), 2, equalities: 1) => RequireVariables(2);

    internal override FrontShape TrueFront =>
        new CurveFront(t => [1 - PortableMath.Sin((1 - t) * Math.PI / 2), 1 - PortableMath.Sin(t * Math.PI / 2)]);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = 1.0 - x[0];
        f[1] = 1.0 - x[1];
        g[0] = Sums.OfSquares(x) - 1.0;
    }
}
