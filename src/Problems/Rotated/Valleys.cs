namespace ParetoGate.Problems;

// Smooth landscapes, in which the difficulty is a narrow or a curved valley.

/// <summary>A convex front at the bottom of an ellipsoid whose curvatures span four decades.</summary>
public sealed class ValleyEllipsoid : LandscapeProblem
{
    private readonly double[] _curvatures;

    /// <summary>Makes the instance that belongs to a seed.</summary>
    public ValleyEllipsoid(int variables = 10, int seed = 1)
        : base(nameof(ValleyEllipsoid), variables, seed, objectives: 2, Surface.Convex) => _curvatures = Rising(Depth, 1e4);

    private protected override T Height<T>(T firstPosition, Span<T> z, Span<T> g) => 0.01 * Sums.OfWeightedSquares<T>(z, _curvatures);
}

/// <summary>Five objectives and an inverted front, in a valley that curves a thousand times less along one axis.</summary>
public sealed class ValleyCigar(int variables = 10, int seed = 1)
    : LandscapeProblem(nameof(ValleyCigar), variables, seed, objectives: 5, Surface.Inverted)
{
    private protected override T Height<T>(T firstPosition, Span<T> z, Span<T> g) =>
        0.01 * T.Square(z[0]) + 10.0 * Sums.OfSquares<T>(z[1..]);
}

/// <summary>Three objectives and a spherical front, at the end of Rosenbrock's curved valley.</summary>
public sealed class ValleyRosenbrock(int variables = 10, int seed = 1)
    : LandscapeProblem(nameof(ValleyRosenbrock), variables, seed, objectives: 3, Surface.Concave)
{
    private protected override T Height<T>(T firstPosition, Span<T> z, Span<T> g)
    {
        foreach (ref T zi in z) zi = 1.0 + 0.4 * zi;
        return 0.05 * Sums.Rosenbrock<T>(z);
    }
}

/// <summary>A concave front whose optimal set winds through the box, so that no straight line between optimal points is any good.</summary>
public sealed class ValleyBent : LandscapeProblem
{
    private readonly double[] _curvatures;

    /// <summary>Makes the instance that belongs to a seed.</summary>
    public ValleyBent(int variables = 10, int seed = 1)
        : base(nameof(ValleyBent), variables, seed, objectives: 2, Surface.Concave) => _curvatures = Rising(Depth, 100);

    private protected override T Height<T>(T firstPosition, Span<T> z, Span<T> g)
    {
        Bend(firstPosition, z);
        return 0.03 * Sums.OfWeightedSquares<T>(z, _curvatures);
    }
}
