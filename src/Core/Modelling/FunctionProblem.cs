namespace ParetoGate;

/// <summary>A problem given as a plain function.</summary>
internal sealed class FunctionProblem(Box bounds, int objectives, int inequalities, int equalities, Func<double[], double[]> function)
    : Problem(bounds, objectives, inequalities, equalities)
{
    public override void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g) => Unpack(function(x.ToArray()), f, g);

    /// <summary>Splits what a user's function returned into objectives and constraints.</summary>
    public static void Unpack(ReadOnlySpan<double> values, Span<double> f, Span<double> g)
    {
        if (values.Length != f.Length + g.Length)
            throw new InputException($"The function returned {values.Length} values, but the problem has {f.Length} objectives and {g.Length} constraints.");
        values[..f.Length].CopyTo(f);
        values[f.Length..].CopyTo(g);
    }
}
