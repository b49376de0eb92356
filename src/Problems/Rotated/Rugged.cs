namespace ParetoGate.Problems;

// Landscapes in which slopes mislead: they end in local fronts, or jump at a crease.

/// <summary>A convex front behind the local fronts of Rastrigin's function.</summary>
public sealed class RuggedRastrigin(int variables = 10, int seed = 1)
    : LandscapeProblem(nameof(RuggedRastrigin), variables, seed, objectives: 2, Surface.Convex)
{
    private protected override T Height<T>(T firstPosition, Span<T> z, Span<T> g)
    {
        T sum = 0.0;
        foreach (T zi in z) sum += T.Square(zi) + 10.0 * (1.0 - T.Cos(2 * Math.PI * zi));
        return 0.02 * sum;
    }
}

/// <summary>Four objectives and a flat front, at the bottom of Ackley's pitted funnel.</summary>
public sealed class RuggedAckley(int variables = 10, int seed = 1)
    : LandscapeProblem(nameof(RuggedAckley), variables, seed, objectives: 4, Surface.Flat)
{
    private protected override T Height<T>(T firstPosition, Span<T> z, Span<T> g)
    {
        double share = 1.0 / z.Length;
        T pits = 0.0;
        foreach (T zi in z) pits += 1.0 - T.Cos(2 * Math.PI * zi);
        T radius = T.Sqrt(share * Sums.OfSquares<T>(z));
        return 4.0 * (1.0 - T.Exp(-0.2 * radius)) + 0.2 * Math.E * (1.0 - T.Exp(-share * pits));
    }
}

/// <summary>A front in five pieces, along a sharp ridge: the slope across it never fades, however near one comes.</summary>
public sealed class RuggedRidge : LandscapeProblem
{
    private readonly double[] _curvatures;

    /// <summary>Makes the instance that belongs to a seed.</summary>
    public RuggedRidge(int variables = 10, int seed = 1)
        : base(nameof(RuggedRidge), variables, seed, objectives: 2, Surface.Wavy) => _curvatures = Rising(Depth, 100);

    private protected override T Height<T>(T firstPosition, Span<T> z, Span<T> g) =>
        0.2 * T.Sqrt(Sums.OfWeightedSquares<T>(z, _curvatures));
}
