namespace ParetoGate.Problems;

// Landscapes with constraints that shape the front. In each, infeasible points beat it or fill its gaps.

/// <summary>A concave front pressed against three constraints at once, whose units are a thousand times apart.</summary>
public sealed class FencedWalls(int variables = 10, int seed = 1)
    : LandscapeProblem(nameof(FencedWalls), variables, seed, objectives: 2, Surface.Concave, inequalities: 3)
{
    private const double Wall = 0.5;

    private static readonly double[] ConstraintUnits = [1e-3, 1, 1e3];

    private protected override T Height<T>(T firstPosition, Span<T> z, Span<T> g)
    {
        for (int k = 0; k < g.Length; k++) g[k] = ConstraintUnits[k] * (T.Exp(Wall - z[k]) - 1.0);
        return 0.2 * (Sums.OfSquares<T>(z) - g.Length * Wall * Wall);
    }
}

/// <summary>Three objectives and a convex front, on the wall of a thin winding tube outside which nothing is feasible.</summary>
public sealed class FencedTube(int variables = 10, int seed = 1)
    : LandscapeProblem(nameof(FencedTube), variables, seed, objectives: 3, Surface.Convex, inequalities: 1)
{
    private const double Radius = 1;

    /// <summary>How near the tube comes to the bottom of the landscape.</summary>
    private const double Clearance = 0.5;

    private protected override T Height<T>(T firstPosition, Span<T> z, Span<T> g)
    {
        Bend(firstPosition, z);
        T across = Sums.OfSquares<T>(z[1..]);
        g[0] = 1e4 * (T.Square(z[0] - (Clearance + Radius)) + across - Radius * Radius);
        return 0.2 * (T.Square(z[0]) + across - Clearance * Clearance);
    }
}

/// <summary>A straight front in four pieces. Each lies in its own feasible slab, and no feasible path joins them.</summary>
public sealed class FencedGaps : LandscapeProblem
{
    private static readonly Piece[] Slabs = [new(0, 1.0 / 12), new(3.0 / 12, 5.0 / 12), new(7.0 / 12, 9.0 / 12), new(11.0 / 12, 1)];

    private readonly double[] _curvatures;

    /// <summary>Makes the instance that belongs to a seed.</summary>
    public FencedGaps(int variables = 10, int seed = 1)
        : base(nameof(FencedGaps), variables, seed, objectives: 2, Surface.Flat, inequalities: 1) => _curvatures = Rising(Depth, 100);

    internal override FrontShape TrueFront => new CurveFront(t => InUnits([t, 1 - t]), Slabs);

    private protected override T Height<T>(T firstPosition, Span<T> z, Span<T> g)
    {
        g[0] = -0.01 * T.Cos(6 * Math.PI * firstPosition);
        return 0.03 * Sums.OfWeightedSquares<T>(z, _curvatures);
    }
}
