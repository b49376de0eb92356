namespace ParetoGate.Algorithms;

/// <summary>The options of the methods that follow the steepest common descent direction within the bounds.</summary>
public abstract record ProjectedGradientAlgorithm : MultiStartAlgorithm
{
    private protected ProjectedGradientAlgorithm()
    {
    }

    /// <summary>A point is stationary when its objectives cannot all fall faster than this.</summary>
    [Option("tolerance", "A point is stationary when its objectives cannot all fall faster than this.", Min = 0)]
    public double Tolerance { get; init; } = 1e-7;

    /// <summary>Where gradients come from.</summary>
    [Option("jacobian", JacobianSource.OptionDescription)]
    public JacobianMethod Jacobian { get; init; }

    private protected static string? RefuseConstraints(Problem problem, string alternative) =>
        problem.HasEqualities ? $"it handles no equalities, and no constraints but bounds; use {alternative}"
        : problem.ConstraintCount > 0 ? $"it handles no constraints but bounds; use {alternative}"
        : null;
}
