namespace ParetoGate.Experiments;

/// <summary>Runs what a results folder lacks of a study. Each run is stored as it ends and then forgotten.</summary>
internal sealed class StudyRunner(Study study, ResultFolder folder)
{
    /// <summary>Whether the evaluations of a user's own problem are journalled, so that an unfinished run resumes.</summary>
    public bool KeepsJournals { get; init; } = true;

    /// <summary>The runs of the shard that the folder lacks or holds as failed. Results from other settings are refused.</summary>
    public List<(Case Case, long Seed)> Missing(Shard shard) => [.. shard.RunsOf(study).Where(run => !folder.Has(run.Case, run.Seed))];

    /// <summary>
    /// Runs in order, on all the threads, and tells <paramref name="finished"/> of each. A run that throws is recorded as failed.
    /// </summary>
    public void Run(IReadOnlyList<(Case Case, long Seed)> runs, int threads, Action<RunRecord> finished, CancellationToken cancellation)
    {
        folder.WritePlan(study.Plan);
        foreach (Instance instance in study.Cases.Select(@case => @case.Instance).Distinct())
        {
            if (folder.HasLostFrame(instance.Name)) folder.WriteFrame(instance.Frame);
        }

        Workers.ForEach(runs.TakeWhile(_ => !cancellation.IsCancellationRequested), threads, run =>
        {
            folder.WriteFrame(run.Case.Instance.Frame);
            Problem problem = run.Case.Instance.Problem;
            using Journal? journal = !KeepsJournals || Catalogue.IsBuiltIn(problem)
                ? null
                : Journal.Open(folder.JournalPath(run.Case, run.Seed), problem);
            Case cancellable = run.Case with { Options = run.Case.Options with { Cancellation = cancellation } };
            (Result? result, RunRecord record) = Attempt(cancellable, run.Seed, journal);
            if (result?.StopReason == StopReason.Cancelled || (result is null && cancellation.IsCancellationRequested)) return;
            folder.WriteRun(record, result is null ? null : FrontCsv.Writer(result));
            finished(record);
        });
    }

    private static (Result? Result, RunRecord Record) Attempt(Case @case, long seed, Journal? journal)
    {
        try
        {
            return @case.Run(seed, trace: true, journal?.Problem);
        }
        catch (Exception error)
        {
            string cause = error is InputException or ProgramFailedException ? error.Message : $"{error.GetType().Name}: {error.Message}";
            return (null, new RunRecord(@case.Label, @case.Instance.Name, seed, @case.Settings()) { Error = cause });
        }
    }
}
