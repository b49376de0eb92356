namespace ParetoGate.Experiments;

/// <summary>What the gate knows of one case: a baseline, fresh runs, or stored results.</summary>
/// <param name="Label">The algorithm's label.</param>
/// <param name="Instance">The instance's name.</param>
/// <param name="Settings">See <see cref="Case.Settings"/>.</param>
/// <param name="Indicators">The names of the values of each run. The first is the one in which a collapse is seen.</param>
/// <param name="Runs">By seed.</param>
internal sealed record CaseSample(
    string Label, string Instance, SortedDictionary<string, string> Settings, IReadOnlyList<string> Indicators,
        IReadOnlyList<SeedResult> Runs)
{
    /// <summary>A distance below this share of the reference front's diagonal is as good as none.</summary>
    private const double ResolutionShare = 1e-4;

    public string Name => $"{Label}/{Instance}";

    /// <summary>Whether its one run is the exact result, and not one draw of many.</summary>
    public bool IsDeterministic { get; init; }

    /// <summary>Added to a distance before ratios are taken, so that a move from 1e-9 to 2e-9 is not a doubling.</summary>
    public double Resolution { get; init; }

    /// <summary>For a problem with no known front: the one that the baseline was measured against.</summary>
    public Front? OwnReferenceFront { get; init; }

    /// <summary>Why the last change was accepted.</summary>
    public string? Reason { get; init; }

    /// <summary>Why the case crashed; null if it did not.</summary>
    public string? Error { get; init; }

    /// <summary>The planned runs that are absent.</summary>
    public int MissingRuns { get; init; }

    public static double ResolutionOf(Frame frame) => (frame.ReferenceFront ?? frame.Targets) is { } front
        ? ResolutionShare * Math.Sqrt(front.Nadir().Zip(front.Ideal(), (nadir, ideal) => (nadir - ideal) * (nadir - ideal))
            .Where(double.IsFinite).Sum())
        : 0;

    public double[] Values(string indicator)
    {
        int column = Indicators.Index().First(named => named.Item == indicator).Index;
        return [.. Runs.Select(run => run.Values[column])];
    }

    /// <summary>The words that select it: its label, problem, size and instance.</summary>
    public IEnumerable<string> Tags() =>
        TagsOf(Label, Instance, Settings.GetValueOrDefault("problem"), Settings.GetValueOrDefault("n"), Settings.GetValueOrDefault("m"));

    public static IEnumerable<string> TagsOf(string label, string instance, string? problem, string? n, string? m) =>
        new[] { label, problem ?? instance, instance, "n" + n, "m" + m }.Distinct();
}

/// <summary>One run of a case.</summary>
internal sealed record SeedResult(long Seed, long Evaluations, int Points, string Digest, double[] Values)
{
    public static SeedResult Of(RunRecord record, IEnumerable<string> indicators) => new(
        record.Seed, record.Evaluations
            ?? 0, record.Points, record.Digest, [.. indicators.Select(name => record.Indicators.GetValueOrDefault(name, double.NaN))]);

    public bool Equals(SeedResult? other) => other is not null
        && (Seed, Evaluations, Digest) == (other.Seed, other.Evaluations, other.Digest)
        && Values.AsSpan().SequenceEqual(other.Values);

    public override int GetHashCode() => HashCode.Combine(Seed, Digest);
}
