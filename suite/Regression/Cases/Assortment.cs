namespace ParetoGate.Regression;

/// <summary>
/// Every kind of variable, with an exact front. Two reals trade the objectives off, and the others add to both until they are right.
/// </summary>
internal sealed class Assortment() : SmoothProblem(Declared, objectives: 2)
{
    private static readonly Box Declared = Box.Of(
        Variable.Real("a", -0.5, 1.5),
        Variable.Real("b", -0.5, 1.5),
        Variable.Log("rate", 1e-8, 10),
        Variable.Integer("ribs", -5, 20),
        Variable.Integer("turns", 0, 100_000),
        Variable.Listed("gauge", 0.1, 0.22, 0.47, 1, 2.2, 4.7, 10, 22, 47, 100),
        Variable.Choice("alloy", "steel", "brass", "oak", "tin", "lead", "glass"),
        Variable.Binary("coated"),
        Variable.Binary("vented"),
        Variable.Binary("welded"));

    /// <summary>The best choice lies between the two worst, so that treating choices as ordered misleads.</summary>
    private static readonly double[] AlloyCosts = [0.1, 0.2, 0.5, 0, 0.6, 0.15];

    public override Front ReferenceFront(int size) => Front.Of(
        Enumerable.Range(0, size).Select(k => (double)k / (size - 1)).Select(t => new[] { 2 * t * t, 2 * (1 - t) * (1 - t) }));

    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T shared = T.Square(T.Log(x[2] / 1e-5) / 10);
        shared += T.Abs(x[3] - 7) / 20;
        shared += T.Abs(x[4] - 31_416) / 100_000;
        shared += T.Abs(T.Log(x[5] / 0.47)) / 10;
        for (int alloy = 0; alloy < AlloyCosts.Length; alloy++) shared += T.IfLess(T.Abs(x[6] - alloy), 0.5, AlloyCosts[alloy], 0);
        shared += (x[7] + (1 - x[8]) + x[9]) / 10;
        f[0] = shared + T.Square(x[0] - 1) + T.Square(x[1]);
        f[1] = shared + T.Square(x[0]) + T.Square(x[1] - 1);
    }
}
