namespace ParetoGate.Algorithms;

/// <summary>Where a gradient method gets its Jacobians.</summary>
public enum JacobianMethod
{
    /// <summary>Exact if the problem has derivatives, and otherwise finite differences.</summary>
    Auto,

    /// <summary>Forward differences, at one evaluation for each free variable.</summary>
    FiniteDifference,

    /// <summary>
    /// An estimate from the five nearest members of the population, at no cost; finite differences while there are too few.
    /// </summary>
    Subspace,
}
