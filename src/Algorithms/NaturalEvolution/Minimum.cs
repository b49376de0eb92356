namespace ParetoGate.Algorithms;

/// <summary>The best point that <see cref="CrFmNes"/> evaluated.</summary>
public sealed class Minimum
{
    internal Minimum(double[] variables, double value, long evaluations, StopReason stopReason)
    {
        Variables = variables;
        Value = value;
        Evaluations = evaluations;
        StopReason = stopReason;
    }

    /// <summary>The point, or the start if no evaluation gave a finite value.</summary>
    public IReadOnlyList<double> Variables { get; }

    /// <summary>The function's value there; NaN if no evaluation gave a finite value.</summary>
    public double Value { get; }

    /// <summary>How often the function was called.</summary>
    public long Evaluations { get; }

    /// <summary>
    /// Why the search ended. <see cref="StopReason.Converged"/> covers the target, the tolerance and a distribution that broke down.
    /// </summary>
    public StopReason StopReason { get; }
}
