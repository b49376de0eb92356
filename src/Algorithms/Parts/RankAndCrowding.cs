namespace ParetoGate.Algorithms;

/// <summary>NSGA-II's survival: whole fronts while they fit, then the least crowded members of the next.</summary>
public sealed record RankAndCrowding : ISurvival
{
    /// <inheritdoc/>
    public void Select(Population members, int size, Run run)
    {
        if (size < 1) throw new InputException($"At least 1 member must survive, not {Numbers.Format(size)}.");
        Ranking.Sorter.Select(members, size, run.Random);
    }
}
