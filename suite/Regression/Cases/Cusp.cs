namespace ParetoGate.Regression;

/// <summary>
/// DTLZ6 in two objectives, whose distance is so steep beside the front that the last digits of a variable matter late in a run.
/// Its tip is blunted, because on DTLZ6 itself a step that ends one rounding short of the bound is far from the front.
/// </summary>
internal sealed class Cusp() : SmoothProblem(Box.Uniform(11, 0, 1), objectives: 2)
{
    private const double Steepness = 0.1;
    private const double Bluntness = 1e-10;

    private static readonly double Tip = PortableMath.Pow(Bluntness, Steepness);

    public override Front ReferenceFront(int size) => new Problems.Dtlz2(objectives: 2).ReferenceFront(size);

    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T radius = 1;
        foreach (T value in x[1..]) radius += T.Pow(value + Bluntness, Steepness) - Tip;
        f[0] = radius * T.Cos(Math.PI / 2 * x[0]);
        f[1] = radius * T.Sin(Math.PI / 2 * x[0]);
    }
}
