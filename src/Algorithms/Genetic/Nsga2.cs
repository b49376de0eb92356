namespace ParetoGate.Algorithms;

/// <summary>NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002), with constraint domination.</summary>
public sealed record Nsga2 : GeneticAlgorithm
{
    /// <inheritdoc/>
    public override string Name => "nsga2";

    /// <inheritdoc/>
    public override string Description => "Non-dominated sorting and crowding: the general-purpose baseline.";

    internal override PlainRanges PlainRanges => PlainRanges.AllButMinute;

    /// <inheritdoc/>
    protected override Population Search(Run run) => new Evolution(run, this).Evolve();
}
