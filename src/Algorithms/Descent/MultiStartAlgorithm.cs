namespace ParetoGate.Algorithms;

/// <summary>A local method that improves a set of starting points and draws no random numbers of its own.</summary>
public abstract record MultiStartAlgorithm : Algorithm
{
    private protected MultiStartAlgorithm()
    {
    }

    /// <inheritdoc/>
    public override bool IsDeterministic => true;

    /// <summary>The number of starting points when the start is random.</summary>
    [Option("starts", "Starting points, when the start is random.", Min = 1, Max = Limits.Population)]
    public int Starts { get; init; } = 100;

    /// <inheritdoc/>
    protected override bool TakesScaledVariables => true;

    internal override PlainRanges PlainRanges => PlainRanges.NearOne;

    /// <summary>For a method that only follows gradients.</summary>
    private protected static string? RefuseAllDiscrete(Problem problem, string alternative) =>
        problem.Bounds.IsAllDiscrete() ? $"it moves only real variables, and there are none; use {alternative}" : null;

    /// <inheritdoc cref="RefuseAllDiscrete"/>
    private protected static void NoteDiscrete(Run run, string alternative)
    {
        if (!run.Problem.Bounds.HasFreeDiscrete()) return;
        run.Note($"Only the real variables were searched; the others kept their starting values. To search them all, use {alternative}.");
    }
}
