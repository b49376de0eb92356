namespace ParetoGate.Problems;

internal sealed class Zdt1(int n) : SmoothProblem(Box.Uniform(n, 0, 1), 2)
{
    public override Front ReferenceFront(int size) =>
        Front.Of(Enumerable.Range(0, size).Select(k => k / (size - 1.0)).Select(t => new[] { t, 1 - Math.Sqrt(t) }));

    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T sum = 0.0;
        foreach (T xi in x[1..]) sum += xi;
        T distance = 1.0 + 9.0 * sum / (x.Length - 1.0);
        (f[0], f[1]) = (x[0], distance * (1.0 - T.Sqrt(x[0] / distance)));
    }
}
