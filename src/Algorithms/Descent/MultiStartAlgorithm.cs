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
}
