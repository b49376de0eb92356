namespace ParetoGate.Experiments;

/// <summary>
/// Some runs of a study threw. They are stored as failed, and are tried again next time. The inner exception is that of the first.
/// </summary>
public sealed class StudyFailedException : Exception
{
    internal StudyFailedException(StudyOutcome outcome, ResultSet results)
        : base($"{outcome.Failures.Count} of {outcome.Planned} runs failed. {outcome.Failures[0]}", outcome.Failures[0].Cause) =>
        Results = results;

    /// <summary>All the runs, the failed ones too. A report of them names the failures.</summary>
    public ResultSet Results { get; }
}
