using ParetoGate;

namespace GateTests;

/// <summary>
/// A problem of our own: place two depots near the towns, but far from a nature reserve at the origin and apart from each other.
/// </summary>
public sealed class Depot() : SmoothProblem(Box.Uniform(4, -10, 10), objectives: 2, inequalities: 1)
{
    private static readonly (double X, double Y)[] Towns = [(1, 2), (-3, 1), (2, -2), (4, 4)];

    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        static T Distance(T dx, T dy) => T.Sqrt(dx * dx + dy * dy);

        f[0] = 0;
        foreach ((double townX, double townY) in Towns)
            f[0] += T.Min(Distance(x[0] - townX, x[1] - townY), Distance(x[2] - townX, x[3] - townY));
        f[1] = -T.Min(Distance(x[0], x[1]), Distance(x[2], x[3]));
        g[0] = 1 - Distance(x[0] - x[2], x[1] - x[3]);
    }
}
