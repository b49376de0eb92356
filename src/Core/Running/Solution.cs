namespace ParetoGate;

/// <summary>One point that a run found, in the problem's own signs.</summary>
public sealed class Solution
{
    internal Solution(double[] variables, double[] objectives, double[] constraints, double violation) =>
        (Variables, Objectives, Constraints, Violation) = (variables, objectives, constraints, violation);

    /// <summary>The variables.</summary>
    public IReadOnlyList<double> Variables { get; }

    /// <summary>The objectives. Maximised ones are not negated.</summary>
    public IReadOnlyList<double> Objectives { get; }

    /// <summary>The inequality constraints, then the equalities.</summary>
    public IReadOnlyList<double> Constraints { get; }

    /// <summary>The sum of what the constraints are missed by; 0 if the point is feasible.</summary>
    public double Violation { get; }

    /// <summary>The objectives and the variables, rounded for reading.</summary>
    public override string ToString() => $"f = ({Rounded(Objectives)}) at x = ({Rounded(Variables)})";

    private static string Rounded(IReadOnlyList<double> values) => string.Join(", ", values.Select(value => Numbers.Format(value, 6)));
}
