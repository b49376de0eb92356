namespace ParetoGate.Problems;

// Each has g (2 - ...) where ZDT has g (1 - ...), and an optimal set inside the box.

/// <summary>ZDT1 with a quadratic distance.</summary>
public sealed class Zdt1Quad(int variables = 30) : ZdtProblem(variables, -1, 1)
{
    internal override FrontShape TrueFront => ConvexFront(1);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T distance = 1.0 + 9.0 * TailMeanSquare(x);
        f[0] = x[0];
        f[1] = distance + Convex(f[0], distance);
    }
}

/// <summary>ZDT2 with a quadratic distance.</summary>
public sealed class Zdt2Quad(int variables = 30) : ZdtProblem(variables, -1, 1)
{
    internal override FrontShape TrueFront => ConcaveFront(1, Piece.Unit);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T distance = 1.0 + 9.0 * TailMeanSquare(x);
        f[0] = x[0];
        f[1] = distance + Concave(f[0], distance);
    }
}

/// <summary>ZDT3 with a quadratic distance.</summary>
public sealed class Zdt3Quad(int variables = 30) : ZdtProblem(variables, -1, 1)
{
    internal override FrontShape TrueFront => RippledFront(1, 3.76);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T distance = 1.0 + 9.0 * TailMeanSquare(x);
        f[0] = x[0];
        f[1] = distance + Rippled(f[0], distance);
    }
}

/// <summary>ZDT4 with its front lifted by 1.</summary>
public sealed class Zdt4Quad(int variables = 10) : ZdtProblem(variables, -5, 5)
{
    internal override FrontShape TrueFront => ConvexFront(1);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T distance = Rastrigin(x);
        f[0] = x[0];
        f[1] = distance + Convex(f[0], distance);
    }
}

/// <summary>ZDT6 with a distance in the squares of the variables, and no sine in f1.</summary>
public sealed class Zdt6Quad(int variables = 10) : ZdtProblem(variables, -1, 1)
{
    internal override FrontShape TrueFront => ConcaveFront(1, new(0, 1 - PortableMath.Exp(-4)));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T distance = 1.0 + 9.0 * T.Sqrt(T.Sqrt(TailMeanSquare(x)));
        f[0] = 1.0 - T.Exp(-4.0 * x[0]);
        f[1] = distance + Concave(f[0], distance);
    }
}
