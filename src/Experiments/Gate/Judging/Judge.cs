namespace ParetoGate.Experiments;

/// <summary>Tells "changed" from "worse". docs/gate-method.md describes the method.</summary>
/// <remarks>
/// The false alarm rate is split in three: for the cases' rank tests, the pools' tests and collapses. Each part is shared equally among
/// its tests and the looks. The shares depend only on the size of the whole suite, so a filter changes no verdict.
/// </remarks>
/// <param name="options">The knobs.</param>
/// <param name="cases">The number of cases in the whole suite.</param>
/// <param name="algorithms">The number of labels in the whole suite.</param>
/// <param name="baselines">The baselines of the whole suite, which are read only if some runs collapse.</param>
/// <param name="looks">How often one change may be judged, on ever more seeds.</param>
internal sealed class Judge(GateOptions options, int cases, int algorithms, IEnumerable<CaseSample> baselines, int looks = 1)
{
    private const double Parts = 3;

    private readonly Lazy<int> _proneCases = new(() => baselines.Count(Collapse.IsProne));

    /// <summary>Takes look after look, for as long as more seeds might change the verdict.</summary>
    public static (Finding Finding, int Look) InLooks(Func<int, Finding> judgeAt)
    {
        for (int look = 0; ; look++)
        {
            Finding finding = judgeAt(look);
            if (!finding.IsSuspect || look + 1 == SeedPlan.Looks) return (finding, look);
        }
    }

    /// <summary>Either side may be absent, but not both.</summary>
    public Finding OfCase(CaseSample? before, CaseSample? after) =>
        Decide(before, after) with { Algorithm = (before ?? after)!.Label };

    /// <summary>The pooled verdict, which sees a loss that is too small in any one case. Only cases whose runs differ take part.</summary>
    public Finding OfAlgorithm(string label, IEnumerable<(CaseSample? Before, CaseSample? After)> pairs)
    {
        List<Losses[]> sampled = [];
        List<Losses[]> single = [];
        foreach ((CaseSample? before, CaseSample? after) in pairs)
        {
            if (before is not { Runs.Count: > 0 } || after is not { Fault: null, Runs.Count: > 0 }) continue;
            if (before.HasRunsOf(after) || Comparability.Obstacle(before, after) is not null) continue;
            if (before.IsDeterministic || after.IsDeterministic) single.Add(LossesOfOneRun(before, after));
            else sampled.Add(Losses.Of(before, after));
        }

        string name = Finding.PoolName(label);
        double tests = Parts * looks * algorithms * PooledTests.Count(sampled.Concat(single));
        Evidence[] evidence = [.. PooledTests.OfSamples(sampled, options.PooledTolerance), .. PooledTests.OfSingleRuns(single)];
        Finding finding = sampled.Count + single.Count == 0
            ? new Finding(name, Verdict.Identical)
            : new Standard(options.PooledTolerance, tests, options.FalseAlarmRate).Weigh(name, evidence);
        return finding with { Algorithm = label, IsPool = true };
    }

    /// <summary>One exact run stands beside the later run from the same start, which is the first.</summary>
    private static Losses[] LossesOfOneRun(CaseSample before, CaseSample after) =>
        [.. Losses.Of(before, after).Select(losses => before.IsDeterministic ? losses.Among(run => run == 0) : losses)];

    private static Finding OfSameAnchor(CaseSample before, CaseSample after, bool optionsChanged)
    {
        if (!before.Bits().Match(after.Bits()))
            return new Finding(before.Name, Verdict.Changed, "Its bits changed, and its anchor stands.");
        return optionsChanged
            ? new Finding(before.Name, Verdict.Changed, "The results are the same.")
            : new Finding(before.Name, Verdict.Identical);
    }

    private Finding Decide(CaseSample? before, CaseSample? after)
    {
        string name = (before ?? after)!.Name;
        if (after is null) return new Finding(name, Verdict.Missing, "It has a baseline, but was not run.");
        if (after.Fault is { } fault) return new Finding(name, fault.Verdict, fault.Cause);
        if (after.MissingRuns > 0) return new Finding(name, Verdict.Missing, $"{after.MissingRuns} of its runs are missing.");
        if (before is null || before.Runs.Count == 0) return new Finding(name, Verdict.New, "It has no baseline.");
        if (Comparability.Obstacle(before, after) is { } obstacle) return new Finding(name, Verdict.Incomparable, obstacle);

        string changedOptions = string.Concat(Comparability.MethodChanges(before, after).Select(change => $" {change}."));
        Finding finding = before.HasRunsOf(after) ? OfSameAnchor(before, after, changedOptions.Length > 0) : OfRuns(before, after);
        return finding with { Detail = finding.Detail + changedOptions };
    }

    private Finding OfRuns(CaseSample before, CaseSample after)
    {
        if (before.IsDeterministic || after.IsDeterministic) return OfOneRun(before, after);
        Losses[] losses = Losses.Of(before, after);
        var standard = new Standard(options.Tolerance, Parts * looks * cases * losses.Length, options.FalseAlarmRate);
        Finding finding = standard.Weigh(before.Name, Array.ConvertAll(losses, loss => loss.Evidence()));
        if (Array.Find(losses, loss => loss.IsStuckAtZero) is { } stuck)
            finding = finding with { Detail = $"{finding.Detail} No point is inside the reference point of {stuck.Indicator}." };
        if (Collapse.Count(losses[0]) is > 0 and int collapsed) finding = WithCollapse(finding, collapsed, before, after);
        if (finding.Verdict == Verdict.Regressed || standard.IsSure(MannWhitney.SmallestP(before.Runs.Count, after.Runs.Count)))
            return finding;

        int needed = Enumerable.Range(2, 100).First(seeds => standard.IsSure(MannWhitney.SmallestP(seeds, seeds)));
        string why = $"{before.Runs.Count} and {after.Runs.Count} runs are too few ever to be significant in a suite of this size, "
            + $"which needs {needed} on each side.";
        return finding with { Verdict = Verdict.Inconclusive, Detail = $"{why} {finding.Detail}", IsSuspect = true };
    }

    /// <summary>One run is never a regression or a gain. A loss in it still fails, unless the later sample shows it to be chance.</summary>
    private Finding OfOneRun(CaseSample before, CaseSample after)
    {
        (Losses losses, double shift) = LossesOfOneRun(before, after).Zip(Losses.Of(before, after))
            .Select(pair => (Losses: pair.First, Shift: Math.Min(pair.First.Shift, pair.Second.Shift)))
            .MaxBy(candidate => candidate.Shift);
        const string Why = " One run cannot tell a loss from chance, and the gate's baselines of the current format hold a sample.";
        return shift > PortableMath.Log(1 + options.Tolerance)
            ? new Finding(before.Name, Verdict.Inconclusive, $"{losses.Describe()}.{Why}") { Severity = shift }
            : new Finding(before.Name, Verdict.Changed, $"{losses.Describe()}, in one run.") { Severity = shift };
    }

    /// <summary>Only cases with a rare failure of their own can collapse by chance, so only they count as tests here.</summary>
    private Finding WithCollapse(Finding finding, int collapsed, CaseSample before, CaseSample after)
    {
        int infeasible = after.Runs.Count(run => run.Points == 0);
        string how = infeasible > 0
            ? $"{infeasible} found nothing feasible"
            : $"their {before.Indicators[0]} is over {Collapse.Factor} times the baseline's worst";
        double p = Collapse.WorstCaseP(collapsed, before.Runs.Count, after.Runs.Count);
        bool sure = Collapse.AreMany(collapsed, before.Runs.Count, after.Runs.Count)
            && Parts * looks * _proneCases.Value * p <= options.FalseAlarmRate;
        Verdict verdict = sure ? Verdict.Regressed : finding.Verdict == Verdict.Improved ? Verdict.Changed : finding.Verdict;
        return finding with
        {
            Verdict = verdict,
            IsSuspect = verdict != Verdict.Regressed && (finding.IsSuspect || Collapse.AreSuspect(collapsed, after.Runs.Count)),
            Detail = $"{collapsed} of {after.Runs.Count} runs collapsed (p <= {Numbers.Format(p, 2)}): {how}. {finding.Detail}",
        };
    }
}
