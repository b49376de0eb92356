namespace ParetoGate;

/// <content>Jacobians, and what they are charged.</content>
public sealed partial class Run
{
    private FiniteDifferences? _differences;

    /// <summary>
    /// Writes the gradients at an evaluated point as rows of n: the minimised objectives', then the constraints' if there is room.
    /// They are exact if the problem has derivatives, and otherwise forward differences at one evaluation per free variable.
    /// Slopes that look wrong cost a few more, once, to measure the model's precision and lengthen the steps to suit.
    /// A discrete variable's slopes are 0.
    /// </summary>
    /// <param name="x">The point.</param>
    /// <param name="f">Its minimised objectives.</param>
    /// <param name="g">Its constraints; may be empty if their gradients are not wanted.</param>
    /// <param name="jacobian">The gradients. An entry may be infinite or NaN where the problem is singular.</param>
    /// <returns>False if the Jacobian does not fit the budget, which finishes the run.</returns>
    public bool TryJacobian(ReadOnlySpan<double> x, ReadOnlySpan<double> f, ReadOnlySpan<double> g, Span<double> jacobian)
    {
        if (!Problem.HasJacobian) return TryFiniteDifferences(x, f, g, jacobian);
        if (!Fits(Options.JacobianCost)) return false;
        _evaluated.Differentiate(x, jacobian);
        Evaluations += Options.JacobianCost;
        Options.Watcher?.Differentiated(Options.JacobianCost);
        Jacobians++;
        foreach (int i in Problem.Bounds.Discrete)
        {
            for (int at = i; at < jacobian.Length; at += x.Length) jacobian[at] = 0;
        }

        for (int j = 0; _maximizes && j < f.Length; j++)
        {
            if (Problem.Goals[j] == Goal.Minimize) continue;
            foreach (ref double slope in jacobian.Slice(j * x.Length, x.Length)) slope = -slope;
        }

        return true;
    }

    /// <summary>What a model's noise adds to the differences of an objective, across a variable's range; 0 if none was found.</summary>
    internal double SlopeError(int objective) => _differences?.SlopeError(objective) ?? 0;

    /// <summary>Differences, with steps of this share of each range or else of a length that suits the model's precision.</summary>
    internal bool TryFiniteDifferences(
        ReadOnlySpan<double> x, ReadOnlySpan<double> f, ReadOnlySpan<double> g, Span<double> jacobian, double? share = null)
    {
        _differences ??= new FiniteDifferences(this);
        bool isDone = share is { } given
            ? _differences.TryDifferences(x, f, g, jacobian, given)
            : _differences.TryJacobian(x, f, g, jacobian);
        if (isDone) Jacobians++;
        return isDone;
    }
}
