using ParetoGate.Indicators;

namespace ParetoGate.Experiments;

/// <summary>One or more results folders seen as one, such as the shards of a study, or our runs beside imported ones.</summary>
/// <remarks>Instances are loaded one at a time, so memory follows the largest instance and not the study.</remarks>
internal sealed class ResultSet
{
    /// <summary>For results that no study describes.</summary>
    private static readonly string[] DefaultIndicators = ["igd-plus", "hv-normalized", "epsilon-additive", "purity"];

    private readonly ILookup<string, PlannedCase> _planned;

    public ResultSet(params IEnumerable<string> roots)
    {
        Folders = [.. roots.DistinctBy(Path.GetFullPath).Select(root => new ResultFolder(root))];
        if (Folders.FirstOrDefault(folder => !folder.HoldsResults) is { } empty)
            throw new InputException($"{empty.Root} is not a folder of results. Make one with `paretogate run` or `paretogate import`.");

        StudyPlan[] plans = [.. Folders.Select(folder => folder.ReadPlan()).OfType<StudyPlan>()];
        Plan = (plans.FirstOrDefault() ?? new StudyPlan("Imported results")) with
        {
            Cases = [.. plans.SelectMany(plan => plan.Cases).DistinctBy(c => (c.Algorithm, c.Instance, c.FirstSeed, c.LastSeed))],
            Skipped = [.. plans.SelectMany(plan => plan.Skipped).Distinct()],
        };
        _planned = Plan.Cases.ToLookup(planned => SafeText.FileName(planned.Instance));
        IEnumerable<string> stored = Folders.SelectMany(folder => folder.InstanceFolders()).Order(StringComparer.Ordinal);
        Instances = [.. _planned.Select(group => group.Key).Union(stored)];
    }

    public IReadOnlyList<ResultFolder> Folders { get; }

    /// <summary>The first folder's plan, with the cases of all.</summary>
    public StudyPlan Plan { get; }

    /// <summary>Keys for <see cref="Load"/>: the planned instances in the study's order, then any others.</summary>
    public IReadOnlyList<string> Instances { get; }

    /// <summary>Reads an instance's runs, unmeasured beyond what was stored.</summary>
    /// <exception cref="InputException">A file is damaged, or runs under one label come from different settings.</exception>
    public InstanceResults Load(string key)
    {
        PlannedCase[] planned = [.. _planned[key]];
        Frame? frame = Folders.Select(folder => folder.ReadFrame(key)).OfType<Frame>()
            .Aggregate((Frame?)null, (all, one) => all?.Merge(one) ?? one);
        Dictionary<(string, long), StoredRun> runs = [];
        Dictionary<string, RunRecord> firstOfLabel = new(StringComparer.OrdinalIgnoreCase);
        foreach (ResultFolder folder in frame is null ? [] : Folders)
        {
            foreach (RunRecord record in folder.ReadRecords(key).Where(record => IsWanted(record, planned)))
            {
                string name = $"{record.Algorithm}/{record.Instance}";
                if (record.Error is null && !firstOfLabel.TryAdd(record.Algorithm, record)
                    && record.Difference(firstOfLabel[record.Algorithm].Settings) is { } difference)
                    throw new InputException(
                        $"The runs of {name} come from different settings: in {folder.Root}, {difference}. Give them different labels.");
                (string, long) id = (record.Algorithm.ToLowerInvariant(), record.Seed);
                if (!runs.TryGetValue(id, out StoredRun? other) || other.Record.Error is not null)
                    runs[id] = new StoredRun(record, folder.ReadFront(record, frame!));
                else if (record.Error is null && record.Digest != other.Record.Digest)
                    throw new InputException($"Seed {record.Seed} of {name} differs between the folders. Use `paretogate compare`, or give them different labels.");
            }
        }

        List<string> order =
            [.. planned.Select(c => c.Algorithm).Union(runs.Values.Select(run => run.Record.Algorithm).Order(StringComparer.Ordinal))];
        IEnumerable<string> indicators = planned.Length > 0 ? planned.SelectMany(c => c.Indicators)
            : Plan.Cases.Count > 0 ? Plan.Cases[0].Indicators
            : DefaultIndicators;
        return new InstanceResults(
            frame?.Instance ?? planned[0].Instance,
            frame,
            [.. runs.Values.OrderBy(run => order.IndexOf(run.Record.Algorithm)).ThenBy(run => run.Record.Seed)],
            [.. indicators.Distinct().Select(IndicatorCatalogue.Find)],
            [
                .. planned.SelectMany(c => Seeds.Range(c.FirstSeed, c.LastSeed).Select(seed => (c.Algorithm, Seed: seed)))
                    .Where(run => !runs.ContainsKey((run.Algorithm.ToLowerInvariant(), run.Seed))).Distinct(),
            ]);
    }

    /// <summary>Loads and measures the instances in order, a few at a time.</summary>
    public IEnumerable<InstanceResults> Measured(int threads = 1)
    {
        foreach (string[] keys in Instances.Chunk(4 * threads))
        {
            var measured = new InstanceResults[keys.Length];
            Workers.ForEach(
                Enumerable.Range(0, keys.Length), threads, i => measured[i] = Measuring.Measure(Load(keys[i]), Plan.BestSeedOnly));
            foreach (InstanceResults instance in measured) yield return instance;
        }
    }

    /// <summary>Seeds left over from an earlier, longer list are not part of the study.</summary>
    private static bool IsWanted(RunRecord record, PlannedCase[] planned)
    {
        PlannedCase[] own = Array.FindAll(planned, c => Names.Same(c.Algorithm, record.Algorithm));
        return own.Length == 0 || own.Any(c => record.Seed >= c.FirstSeed && record.Seed <= c.LastSeed);
    }
}

/// <summary>A run's record and its minimised front, which is empty if the run failed or found nothing feasible.</summary>
internal sealed record StoredRun(RunRecord Record, Front Front);

/// <summary>All the runs on one instance.</summary>
/// <param name="Name">The instance's name.</param>
/// <param name="Frame">Null if nothing has run yet.</param>
/// <param name="Runs">By algorithm in the study's order, then by seed. Failed runs are included.</param>
/// <param name="Indicators">The indicators that the study asks for.</param>
/// <param name="Missing">Planned runs that no folder holds.</param>
internal sealed record InstanceResults(
    string Name, Frame? Frame, IReadOnlyList<StoredRun> Runs, IReadOnlyList<Indicator> Indicators,
        IReadOnlyList<(string Algorithm, long Seed)> Missing);
