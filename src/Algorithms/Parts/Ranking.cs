namespace ParetoGate.Algorithms;

/// <summary>Where the members of a population stand. Each answer has an entry for every member, and holds until they change.</summary>
public static class Ranking
{
    /// <summary>It holds nothing but scratch, so the runs of one thread can share it.</summary>
    [field: ThreadStatic]
    internal static CrowdedSurvival Sorter => field ??= new CrowdedSurvival();

    /// <summary>Each member's front, from 0: the feasible ones by dominance, and behind them the others by violation.</summary>
    public static ReadOnlySpan<int> Fronts(Population members)
    {
        Sorter.Measure(members, size: 0);
        return members.Ranks;
    }

    /// <summary>Each member's crowding distance within its front: infinite at the ends, and 0 for a repeat of another's values.</summary>
    public static ReadOnlySpan<double> Crowding(Population members)
    {
        Sorter.Measure(members, members.Count);
        return members.Crowding;
    }
}
