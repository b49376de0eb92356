using ParetoGate;

namespace GateTests;

/// <summary>An algorithm of our own: nudge one variable of a random member, and keep whatever nothing dominates.</summary>
public sealed record ArchiveSearch : Algorithm
{
    [Option("step", "Standard deviation of a move, as a share of the variable's range.", Min = 0)]
    public double Step { get; init; } = 0.2;

    protected override Population Search(Run run)
    {
        Population archive = run.Start(10);
        while (archive.Count > 0 && !run.IsFinished)
        {
            int child = archive.Add(archive.X(run.Random.NextInt(archive.Count)));
            int variable = run.Random.NextInt(run.Box.Count);
            double range = run.Box.Upper[variable] - run.Box.Lower[variable];
            archive.X(child)[variable] += Step * range * run.Random.NextGaussian();
            run.Box.Clamp(archive.X(child));
            if (!run.Evaluate(archive, child)) break;

            IEnumerable<int> members = Enumerable.Range(0, archive.Count);
            if (members.Any(member => archive.Dominates(member, child))) archive.Truncate(child);
            else archive.Keep([.. members.Where(member => !archive.Dominates(child, member))]);
            run.Report(archive);
        }

        return archive;
    }
}
