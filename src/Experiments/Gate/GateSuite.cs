using System.Collections.Concurrent;
using System.IO.Enumeration;

namespace ParetoGate.Experiments;

/// <summary>Cases in code beside their baselines on disk: runs each at most once, judges it, and accepts what changed.</summary>
internal sealed class GateSuite
{
    /// <summary>The seeds whose exact match is taken to mean that a case is unchanged.</summary>
    private const int ProbeSeeds = 3;

    // A problem with no known front is measured against longer runs, on seeds that are not judged so that no run is measured against itself.
    private const int PilotRuns = 5, PilotBudgets = 4, PilotPoints = 200;
    private const long FirstPilotSeed = 1_000_001;

    private readonly ConcurrentDictionary<string, Lazy<(CaseSample? Before, CaseSample After)>> _pairs = new();
    private readonly bool _allSeeds;

    public GateSuite(IReadOnlyList<Case> cases, string folder, GateOptions options, bool allSeeds)
    {
        (Cases, Folder, _allSeeds) = (cases, folder, allSeeds);
        if (cases.CountBy(PathOf).FirstOrDefault(count => count.Value > 1).Key is { } shared)
            throw new InputException($"Two cases are called {cases.First(c => PathOf(c) == shared).Name}. Give one another label.");
        Judge = new Judge(
            options, cases.Count, cases.DistinctBy(@case => @case.Label).Count(), BaselineFile.PathsIn(folder).Select(BaselineFile.Read));
    }

    public IReadOnlyList<Case> Cases { get; }

    public string Folder { get; }

    private Judge Judge { get; }

    public static IEnumerable<string> TagsOf(Case @case) => CaseSample.TagsOf(
        @case.Label, @case.Instance.Name, @case.Instance.Problem.Name, $"{@case.Instance.Problem.VariableCount}",
            $"{@case.Instance.Problem.ObjectiveCount}");

    /// <summary>Whether every word of the filter is one of the tags, or a pattern that the whole name matches.</summary>
    public static bool Matches(IReadOnlyList<string> filter, string name, IEnumerable<string> tags) =>
        filter.All(word => tags.Contains(word, StringComparer.OrdinalIgnoreCase) || FileSystemName.MatchesSimpleExpression(word, name));

    public string PathOf(Case @case) => BaselineFile.PathOf(Folder, @case.Label, @case.Instance.Name);

    /// <summary>The baseline, if there is one, and the runs of today's code.</summary>
    public (CaseSample? Before, CaseSample After) Pair(Case @case) => _pairs.GetOrAdd(@case.Name, _ => new(() =>
    {
        CaseSample? before = File.Exists(PathOf(@case)) ? BaselineFile.Read(PathOf(@case)) : null;
        return (before, Sample(@case, before));
    })).Value;

    public Finding Check(Case @case) => Judge.OfCase(Pair(@case).Before, Pair(@case).After);

    public Finding CheckAlgorithm(string label) =>
        Judge.OfAlgorithm(label, Cases.Where(@case => @case.Label == label).Select(@case => ((CaseSample?, CaseSample?))Pair(@case)));

    /// <summary>The baseline files that belong to no case.</summary>
    public string[] Orphans() => [.. BaselineFile.PathsIn(Folder).Except(Cases.Select(PathOf))];

    /// <summary>
    /// Rewrites the baselines of the selected cases and deletes the selected orphans, or changes nothing at all:
    /// not if a case crashed, nor without a reason if one is worse or cannot be shown not to be.
    /// </summary>
    public Acceptance Accept(IReadOnlyList<string> filter, string? reason, int threads)
    {
        Case[] selected = [.. Cases.Where(@case => Matches(filter, @case.Name, TagsOf(@case)))];
        (string Path, CaseSample Sample)[] orphans =
            [.. Orphans().Select(path => (path, Sample: BaselineFile.Read(path)))
                .Where(orphan => Matches(filter, orphan.Sample.Name, orphan.Sample.Tags()))];
        if (selected.Length + orphans.Length == 0) throw new InputException($"No case matches '{string.Join(' ', filter)}'.");
        Workers.ForEach(selected, threads, @case => Pair(@case));

        List<Finding> findings = Judge.Compare(
            [.. selected.Select(@case => Pair(@case).Before).OfType<CaseSample>()], [.. selected.Select(@case => Pair(@case).After)]);
        Finding[] obstacles = [.. findings.Where(f => f.Verdict == Verdict.Crashed
            || (reason is null && f.Verdict is Verdict.Regressed or Verdict.Inconclusive))];
        if (obstacles.Length > 0) return new Acceptance(obstacles, Refused: true, 0, 0);

        Case[] changed = [.. selected.Where(@case => Check(@case).Verdict != Verdict.Identical)];
        foreach (Case @case in changed) AtomicFile.Write(PathOf(@case), BaselineFile.Format(Pair(@case).After with { Reason = reason }));
        foreach (Case @case in selected) File.Delete(PathOf(@case)[..^BaselineFile.Extension.Length] + ".received.txt");
        foreach ((string path, _) in orphans) File.Delete(path);
        return new Acceptance(findings, Refused: false, changed.Length, orphans.Length);
    }

    /// <summary>Runs a case as a baseline would record it.</summary>
    private CaseSample Sample(Case @case, CaseSample? before)
    {
        var sample = new CaseSample(@case.Label, @case.Instance.Name, [], [.. @case.Indicators.Select(indicator => indicator.Name)], []);
        long running = @case.Seeds[0];
        try
        {
            Front? ownFront = @case.Instance.Frame.ReferenceFront is null ? OwnFront(@case, before) : null;
            if (ownFront is not null) @case = @case with { Instance = @case.Instance.MeasuredAgainst(ownFront) };
            sample = sample with
            {
                Settings = @case.Settings(),
                IsDeterministic = @case.IsDeterministic,
                Resolution = CaseSample.ResolutionOf(@case.Instance.Frame),
                OwnReferenceFront = ownFront,
                Reason = before?.Reason,
            };
            SeedResult Run(long seed) => SeedResult.Of(@case.Run(running = seed).Record, sample.Indicators);
            SeedResult[] probes = [.. @case.Seeds.Take(ProbeSeeds).Select(Run)];
            bool unchanged = !_allSeeds && before is not null && before.Runs.Take(ProbeSeeds).SequenceEqual(probes)
                && before.Settings.SequenceEqual(sample.Settings) && before.Runs.Select(run => run.Seed).SequenceEqual(@case.Seeds);
            return sample with { Runs = unchanged ? before!.Runs : [.. probes, .. @case.Seeds.Skip(ProbeSeeds).Select(Run)] };
        }
        catch (Exception error)
        {
            return sample with { Error = $"Seed {running} threw {error.GetType().Name}: {error.Message}" };
        }
    }

    /// <summary>The baseline's own front is kept while the problem is the same, so that old and new baselines stay comparable.</summary>
    private static Front OwnFront(Case @case, CaseSample? before)
    {
        SortedDictionary<string, string> settings = @case.Settings();
        if (before?.OwnReferenceFront is { } kept
            && before.Settings.All(s => s.Key is not ("box" or "m" or "goals") || settings.GetValueOrDefault(s.Key) == s.Value))
            return kept;
        RunOptions longer = @case.Options with { Evaluations = PilotBudgets * @case.Algorithm.BudgetFor(@case.Options) };
        Front union = @case.Instance.Frame.Union(Seeds.Range(FirstPilotSeed, FirstPilotSeed + PilotRuns - 1)
            .Select(seed => @case.Algorithm.Solve(@case.Instance.Problem, longer with { Seed = seed }).Front));
        return union.Count > 0
            ? union.Thinned(PilotPoints)
            : throw new InputException("No run found a feasible point, so there is nothing to measure against.");
    }
}

/// <summary>What came of accepting: the findings, or only those in the way if it was refused, and the files written and deleted.</summary>
internal sealed record Acceptance(IReadOnlyList<Finding> Findings, bool Refused, int Written, int Deleted)
{
    private const int MostListed = 20;

    public override string ToString() => !Refused
        ? $"Wrote {Written} baselines and deleted {Deleted}" + (Findings.Count > 0 ? $": {GateSummary.Counts(Findings)}." : ".")
        : string.Concat(Findings.Take(MostListed).Select(finding => $"{finding}\n"))
            + $"Nothing was accepted: {GateSummary.Counts(Findings)}. "
            + (Findings[0].Verdict == Verdict.Crashed ? "Mend the crash first." : "If the loss is intended, give a reason: --reason, or -p:GateReason.");
}
