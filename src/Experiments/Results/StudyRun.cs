namespace ParetoGate.Experiments;

/// <summary>One stored run of a study, with its measurements.</summary>
public sealed class StudyRun
{
    private readonly StoredRun _stored;

    internal StudyRun(StoredRun stored) => _stored = stored;

    /// <summary>The algorithm's label.</summary>
    public string Algorithm => _stored.Record.Algorithm;

    /// <summary>The problem's label, as in zdt1-n30.</summary>
    public string Instance => _stored.Record.Instance;

    /// <summary>The seed, or the number of an imported run.</summary>
    public long Seed => _stored.Record.Seed;

    /// <summary>Why it failed; null if it did not.</summary>
    public string? Error => _stored.Record.Error;

    /// <summary>Its objectives, with maximised ones negated. It is empty if the run failed or found nothing feasible.</summary>
    public Front Front => _stored.Front;

    /// <summary>The study's indicators by name: NaN where one is undefined, and none if the run failed.</summary>
    public IReadOnlyDictionary<string, double> Indicators => _stored.Record.Indicators;

    /// <summary>All that was charged; null for a failed run, or an imported one that does not say.</summary>
    public long? Evaluations => _stored.Record.Evaluations;

    /// <summary>The time that the search took.</summary>
    public TimeSpan Elapsed => TimeSpan.FromSeconds(_stored.Record.Seconds);

    /// <summary>What the user should know, such as that evaluations failed or that nothing was feasible.</summary>
    public IReadOnlyList<string> Notes => _stored.Record.Notes;

    /// <summary>Its CSV file, which also has the variables and the constraints; null if it failed.</summary>
    public string? PointsPath => _stored.PointsPath;

    /// <summary>Its name, and its indicators or its error.</summary>
    public override string ToString()
    {
        string outcome = Error ?? string.Join(", ", Indicators.Select(pair => $"{pair.Key} {Numbers.Format(pair.Value, 4)}"));
        return $"{Algorithm}/{Instance}, seed {Seed}: {outcome}";
    }
}
