namespace ParetoGate;

/// <summary>Passes everything on to another problem. A journal or a thread pool overrides only the evaluation.</summary>
internal abstract class ProblemWrapper(Problem inner) : Problem(inner)
{
    public Problem Inner { get; } = inner;

    public override bool HasJacobian => Inner.HasJacobian;

    public override bool ReferenceFrontIsApproximate => Inner.ReferenceFrontIsApproximate;

    public override void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g) => EvaluateBatch(x, f, g);

    public override void EvaluateBatch(ReadOnlySpan<double> x, Span<double> f, Span<double> g) => Inner.EvaluateBatch(x, f, g);

    public override void Differentiate(ReadOnlySpan<double> x, Span<double> jacobian) => Inner.Differentiate(x, jacobian);

    public override Front? ReferenceFront(int size) => Inner.ReferenceFront(size);
}
