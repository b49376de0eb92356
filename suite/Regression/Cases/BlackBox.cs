namespace ParetoGate.Regression;

/// <summary>A problem with its Jacobian hidden, which like a real model breaks down outside its bounds.</summary>
internal sealed class BlackBox : Problem
{
    private readonly Problem _inner;

    public BlackBox(Problem inner)
        : base(inner.Bounds, inner.ObjectiveCount, inner.InequalityCount, inner.EqualityCount)
    {
        _inner = inner;
        Name = inner.Name;
        Goals = inner.Goals;
        StartBox = inner.StartBox;
        EqualityTolerance = inner.EqualityTolerance;
    }

    /// <summary>What becomes of each objective on its way out, such as a rounding.</summary>
    public Func<double, double> Blur { get; init; } = value => value;

    public override bool ReferenceFrontIsApproximate => _inner.ReferenceFrontIsApproximate;

    public override void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        Bounds.Require(x, "An evaluated point");
        _inner.Evaluate(x, f, g);
        foreach (ref double value in f) value = Blur(value);
    }

    public override Front ReferenceFront(int size) => _inner.ReferenceFront(size);
}
