namespace ParetoGate.Experiments;

/// <summary>What is stored of a run beside its front.</summary>
/// <param name="Algorithm">The algorithm's label.</param>
/// <param name="Instance">The instance's name.</param>
/// <param name="Seed">The seed, or the number of an imported run.</param>
/// <param name="Settings">What produced it: see <see cref="Case.Settings"/>.</param>
internal sealed record RunRecord(string Algorithm, string Instance, long Seed, SortedDictionary<string, string> Settings)
{
    /// <summary>Why the run failed; null if it did not. A failed run has no front.</summary>
    public string? Error { get; init; }

    /// <summary>Null for an imported run that does not say.</summary>
    public long? Evaluations { get; init; }

    public long Jacobians { get; init; }

    public long FailedEvaluations { get; init; }

    public double Seconds { get; init; }

    /// <summary>If not, the stored rows are the least violating points and the front is empty.</summary>
    public bool Feasible { get; init; } = true;

    /// <summary>Whether every seed would give this result.</summary>
    public bool Deterministic { get; init; }

    /// <summary>The size of the front.</summary>
    public int Points { get; init; }

    /// <summary>The digest of the minimised front.</summary>
    public string Digest { get; init; } = "";

    /// <summary>The indicators that were measured when it ran; NaN where undefined.</summary>
    public Dictionary<string, double> Indicators { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<Checkpoint> Trace { get; init; } = [];

    /// <summary>The first setting that differs, as in "evaluations is 100, not 200"; null if none does.</summary>
    public string? Difference(IReadOnlyDictionary<string, string> others) => Settings.Keys.Union(others.Keys)
        .Select(key => (Key: key, Ours: Settings.GetValueOrDefault(key, "not set"), Theirs: others.GetValueOrDefault(key, "not set")))
        .Where(setting => !AlgorithmOption.Agree(setting.Ours, setting.Theirs))
        .Select(setting => $"{setting.Key} is {setting.Ours}, not {setting.Theirs}")
        .FirstOrDefault();
}

/// <summary>The frame's trace indicator part-way through a run.</summary>
internal sealed record Checkpoint(long Evaluations, double Value)
{
    /// <summary>A sample of the front, kept instead of the value when the problem has no reference front.</summary>
    public Front? Points { get; init; }
}
