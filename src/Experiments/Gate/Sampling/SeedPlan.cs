namespace ParetoGate.Experiments;

/// <summary>The seeds of a case's anchor, and those of each look that the gate takes at a change.</summary>
/// <param name="First">The case's own seeds, with which both begin. The others follow on from the last of them.</param>
internal sealed record SeedPlan(IReadOnlyList<long> First)
{
    /// <summary>The first look, and two more for as long as a change is suspect.</summary>
    public const int Looks = 3;

    /// <summary>Beyond this many seeds in a look, more would show only what is within the tolerance.</summary>
    private const int MostAdded = 100;

    /// <summary>The old code cannot be run again, so the anchor holds from the start all the runs that a close look needs.</summary>
    public IReadOnlyList<long> Anchor => [.. First, .. Following(0, AnchorExtra)];

    private int AnchorExtra => 3 * Step;

    private int Step => Math.Min(First.Count, MostAdded);

    /// <summary>All the seeds that have been run by the end of a look, which counts from 0. Those added are not the anchor's.</summary>
    public IReadOnlyList<long> UpTo(int look) => [.. First, .. Following(AnchorExtra, look * 2 * Step)];

    private long[] Following(int skipped, int count) => Seeds.Range(First[^1] + skipped + 1, First[^1] + skipped + count);
}
