namespace ParetoGate.Experiments;

/// <summary>Tells "changed" from "worse". docs/gate.md describes the method.</summary>
/// <remarks>
/// Half of the false alarm rate is shared equally among the cases' tests, and half among the algorithms' pooled tests. The shares depend
/// only on the size of the whole suite, so a case gets the same verdict whether it is run alone or with the rest.
/// </remarks>
/// <param name="options">The knobs.</param>
/// <param name="cases">The number of cases in the whole suite.</param>
/// <param name="algorithms">The number of labels in the whole suite.</param>
/// <param name="baselines">The baselines of the whole suite, which are read only if some runs collapse.</param>
internal sealed class Judge(GateOptions options, int cases, int algorithms, IEnumerable<CaseSample> baselines)
{
    private readonly Lazy<int> _proneCases = new(() => baselines.Count(Collapse.IsProne));

    /// <summary>Judges two sets of cases by name, and adds a finding for each algorithm that moved as a whole.</summary>
    public static List<Finding> Compare(IReadOnlyList<CaseSample> before, IReadOnlyList<CaseSample> after, GateOptions options)
    {
        string[] names = [.. before.Concat(after).Select(sample => sample.Name).Distinct(StringComparer.OrdinalIgnoreCase)];
        int labels = before.Concat(after).DistinctBy(sample => sample.Label, StringComparer.OrdinalIgnoreCase).Count();
        return new Judge(options, names.Length, labels, before).Compare(before, after);
    }

    /// <summary>The same, for part of a larger suite.</summary>
    public List<Finding> Compare(IReadOnlyList<CaseSample> before, IReadOnlyList<CaseSample> after)
    {
        ILookup<string, CaseSample> earlier = before.ToLookup(s => s.Name, StringComparer.OrdinalIgnoreCase), later = after.ToLookup(
            s => s.Name, StringComparer.OrdinalIgnoreCase);
        if (earlier.Concat(later).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            throw new InputException($"The case {repeated.Key} is there twice.");
        (CaseSample? Before, CaseSample? After)[] pairs =
            [.. before.Select(s => ((CaseSample?)s, later[s.Name].FirstOrDefault())), .. after.Where(s => !earlier.Contains(s.Name))
                .Select(s => ((CaseSample?)null, (CaseSample?)s))];
        IEnumerable<Finding> pools = pairs.GroupBy(pair => (pair.Before ?? pair.After)!.Label, StringComparer.OrdinalIgnoreCase)
            .Select(group => OfAlgorithm(group.Key, group)).Where(finding => finding.Verdict is Verdict.Regressed or Verdict.Improved);
        return [.. Finding.WorstFirst(pairs.Select(pair => OfCase(pair.Before, pair.After)).Concat(pools))];
    }

    /// <summary>Either side may be absent, but not both.</summary>
    public Finding OfCase(CaseSample? before, CaseSample? after)
    {
        string name = (before ?? after)!.Name;
        if (after is null) return new Finding(name, Verdict.Missing, "It has a baseline, but was not run.");
        if (after.Error is not null) return new Finding(name, Verdict.Crashed, after.Error);
        if (after.MissingRuns > 0) return new Finding(name, Verdict.Missing, $"{after.MissingRuns} of its runs are missing.");
        if (before is null || before.Runs.Count == 0) return new Finding(name, Verdict.New, "It has no baseline.");
        if (WhyIncomparable(before, after) is { } difference)
            return new Finding(name, Verdict.Incomparable, difference + Acceptance(before, after));

        string changedOptions = string.Concat(Differences(before, after).Select(text => $" {text}."));
        if (before.Runs.SequenceEqual(after.Runs) && before.Indicators.SequenceEqual(after.Indicators))
            return changedOptions.Length == 0
                ? new Finding(name, Verdict.Identical)
                : new Finding(name, Verdict.Changed, "The results are the same." + changedOptions);
        Finding finding = OfRuns(before, after);
        return finding with { Detail = finding.Detail + changedOptions + Acceptance(before, after) };
    }

    /// <summary>
    /// The pooled verdict, which sees a loss that is too small in any one case. Cases that cannot be compared are left out.
    /// </summary>
    public Finding OfAlgorithm(string label, IEnumerable<(CaseSample? Before, CaseSample? After)> pairs)
    {
        (CaseSample Before, CaseSample After)[] comparable =
        [
            .. pairs.Where(pair => pair is { Before.Runs.Count: > 0, After: { Error: null, Runs.Count: > 0 } }
            && WhyIncomparable(pair.Before, pair.After) is null)
                .Select(pair => (pair.Before!, pair.After!)),
        ];
        if (comparable.All(pair => pair.Before.Runs.SequenceEqual(pair.After.Runs)))
            return new Finding(Finding.PoolName(label), Verdict.Identical);
        List<Evidence> evidence = PooledTests.Of(comparable);
        return Weigh(Finding.PoolName(label), evidence, 2.0 * algorithms * evidence.Count, options.PooledTolerance);
    }

    internal static bool AreExact(CaseSample before, CaseSample after) => before.IsDeterministic && after.IsDeterministic;

    internal static Losses[] LossesOf(CaseSample before, CaseSample after) =>
        [.. before.Indicators.Intersect(after.Indicators).Select(indicator => new Losses(indicator, before, after))];

    private static bool DescribesMethod(string key) => key == "algorithm" || key.StartsWith(Case.OptionPrefix, StringComparison.Ordinal);

    private static string? WhyIncomparable(CaseSample before, CaseSample after) =>
        Differences(before, after, task: true).FirstOrDefault() is { } difference ? $"The task changed: {difference}."
        : before.Indicators.Intersect(after.Indicators).Any() ? null
        : "They share no indicator.";

    /// <summary>
    /// The settings of the task, or else of the method, that differ. An import states few, and those it lacks are passed over.
    /// </summary>
    private static IEnumerable<string> Differences(CaseSample before, CaseSample after, bool task = false)
    {
        bool imported = new[] { before, after }.Any(sample => sample.Settings.GetValueOrDefault("algorithm") == Importer.Origin);
        IEnumerable<string> keys = imported
            ? before.Settings.Keys.Intersect(after.Settings.Keys)
            : before.Settings.Keys.Union(after.Settings.Keys);
        return keys.Where(key => DescribesMethod(key) != task)
            .Select(key => (Key: key, Was: before.Settings.GetValueOrDefault(key, "not set"),
            Is: after.Settings.GetValueOrDefault(key, "not set")))
            .Where(setting => !AlgorithmOption.Agree(setting.Was, setting.Is))
            .Select(setting => $"{setting.Key} was {setting.Was} and is {setting.Is}");
    }

    private static string Acceptance(CaseSample before, CaseSample after) =>
        after.Reason is { } reason && reason != before.Reason ? $" Accepted because: {reason}" : "";

    private Finding OfRuns(CaseSample before, CaseSample after)
    {
        Losses[] losses = LossesOf(before, after);
        double tests = 2.0 * cases * losses.Length;
        bool exact = AreExact(before, after);
        List<Evidence> evidence = [.. losses.Select(loss => new Evidence(loss.Describe(), loss.Shift(), exact ? null : MannWhitney.Test(loss.After, loss.Before)))];
        Finding finding = Weigh(before.Name, evidence, tests, options.Tolerance);
        if (Array.Find(losses, loss => loss.IsStuckAtZero) is { } stuck)
            finding = finding with { Detail = $"{finding.Detail} No point is inside the reference point of {stuck.Indicator}, so it says nothing." };
        if (exact) return finding;

        if (Collapse.Count(losses[0]) is > 0 and int collapsed) finding = WithCollapse(finding, collapsed, before, after);
        if (finding.Verdict == Verdict.Regressed
            || tests * MannWhitney.SmallestP(before.Runs.Count, after.Runs.Count) <= options.FalseAlarmRate) return finding;
        int needed = Enumerable.Range(2, 100).First(seeds => tests * MannWhitney.SmallestP(seeds, seeds) <= options.FalseAlarmRate);
        string why = $"{before.Runs.Count} and {after.Runs.Count} seeds are too few ever to be significant in a suite of this size, which needs {needed}.";
        return finding with { Verdict = Verdict.Inconclusive, Detail = $"{why} {finding.Detail}" };
    }

    /// <summary>Only cases with a rare failure of their own can collapse by chance, so only they count as tests here.</summary>
    private Finding WithCollapse(Finding finding, int collapsed, CaseSample before, CaseSample after)
    {
        int infeasible = after.Runs.Count(run => run.Points == 0);
        string how = infeasible > 0
            ? $"{infeasible} found nothing feasible"
            : $"their {before.Indicators[0]} is over {Collapse.Factor} times the baseline's worst";
        double p = Collapse.WorstCaseP(collapsed, before.Runs.Count, after.Runs.Count);
        bool sure = Collapse.AreMany(collapsed, before.Runs.Count, after.Runs.Count) && 2 * _proneCases.Value * p <= options.FalseAlarmRate;
        return finding with
        {
            Verdict = sure ? Verdict.Regressed : finding.Verdict,
            Detail = $"{collapsed} of {after.Runs.Count} runs collapsed (p <= {Numbers.Format(p, 2)}): {how}. {finding.Detail}",
        };
    }

    /// <summary>A loss counts if it is both significant, once multiplied by the number of tests, and beyond the tolerance.</summary>
    private Finding Weigh(string name, List<Evidence> evidence, double tests, double tolerance)
    {
        double limit = PortableMath.Log(1 + tolerance);
        bool Sure(double? p) => p is null || p * tests <= options.FalseAlarmRate;
        Evidence[] worse = [.. evidence.Where(e => e.Shift > limit && Sure(e.Test?.Greater))],
            better = [.. evidence.Where(e => e.Shift < -limit && Sure(e.Test?.Less))];
        (Verdict verdict, IEnumerable<Evidence> shown) =
            worse.Length > 0 ? (Verdict.Regressed, worse) : better.Length > 0 ? (Verdict.Improved,
                better) : (Verdict.Changed, evidence.Take(1));
        return new Finding(name, verdict, string.Join(' ', shown.Select(e => $"{e.Description}, {Sureness(e)}.")))
        {
            Severity = shown.Select(e => e.Shift).DefaultIfEmpty().Max(),
        };

        string Sureness(Evidence e) => e.Test is { } test && (e.Shift < 0 ? test.Less : test.Greater) is var p
            ? $"p = {Numbers.Format(p, 2)}, or {Numbers.Format(Math.Min(1, p * tests), 2)} over the whole suite"
            : "exactly, as the method is deterministic";
    }
}

/// <summary>One comparison of later runs with earlier ones.</summary>
/// <param name="Description">What moved, from what to what.</param>
/// <param name="Shift">On the scale of <see cref="Losses"/>.</param>
/// <param name="Test">Null where the shift is exact.</param>
internal sealed record Evidence(string Description, double Shift, RankTest? Test);
