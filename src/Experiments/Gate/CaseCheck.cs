namespace ParetoGate.Experiments;

/// <summary>One case beside its baseline: today's runs, the verdict on them, and the baselines that could follow.</summary>
internal sealed class CaseCheck
{
    private const string BudgetKey = "evaluations";

    private readonly Judge _judge;
    private readonly bool _allSeeds;
    private readonly SeedPlan _seeds;
    private readonly CaseSampler? _sampler;

    /// <summary>All that is known before any seed runs, and the fault if none can.</summary>
    private readonly CaseSample _identity;

    private readonly Lazy<CaseSample?> _unchanged;
    private readonly Lazy<CaseCheck?> _atOldBudget;
    private readonly Lazy<(Finding Finding, int Look)> _decision;

    public CaseCheck(Case @case, CaseSample? before, Judge judge, bool allSeeds)
    {
        Case = @case;
        Before = before;
        _judge = judge;

        // Nothing shows that a program keeps to its seed, so a few runs that match do not speak for the rest.
        _allSeeds = allSeeds || @case.Algorithm is ExternalAlgorithm;
        _seeds = new SeedPlan(@case.AllSeeds);
        _unchanged = new(Unchanged);
        _atOldBudget = new(AtOldBudget);
        _decision = new(() => Judge.InLooks(look => judge.OfCase(before, After(look))));
        try
        {
            _sampler = CaseSetup.Sampler(@case, before);
            _identity = _sampler.Empty;
        }
        catch (Exception error) when (!@case.Options.Cancellation.IsCancellationRequested)
        {
            _identity = new CaseSample(@case.Label, @case.Instance.Name, [], [], []) { Fault = Fault.Crash("It", error) };
        }
    }

    public Case Case { get; }

    public CaseSample? Before { get; }

    /// <summary>Whether the baseline's file has git's marks in it, so that <see cref="Before"/> is one side of it.</summary>
    public bool HasConflict { get; init; }

    public bool IsComparable => Before is not null && _identity.Fault is null && Comparability.Obstacle(Before, _identity) is null;

    /// <summary>The check that can be judged against the anchor: this one or, if only the budget changed, one on the old budget.</summary>
    public CaseCheck Comparable => _atOldBudget.Value ?? this;

    /// <summary>Whether it gave the bits that were last accepted.</summary>
    public bool IsUnchanged => _unchanged.Value is not null;

    public Finding Finding
    {
        get
        {
            Finding finding = _decision.Value.Finding;
            if (_atOldBudget.Value?.Finding is { Verdict: Verdict.Regressed } old)
                return old with { Detail = $"{finding.Detail} It is also worse on the old budget: {old.Detail}" };
            return HasConflict && !finding.Fails
                ? finding with { Verdict = Verdict.New, Detail = "Its baseline has a merge conflict, which `paretogate accept` mends." }
                : finding;
        }
    }

    /// <summary>The verdict on the runs, whatever the state of the file.</summary>
    public Finding FindingOnRuns => _decision.Value.Finding;

    /// <summary>The frame in which the runs are measured.</summary>
    public Frame Frame => (_sampler?.Case ?? Case).Instance.Frame;

    /// <summary>Whether today's code is the anchor's, but would draw it with other seeds or indicators.</summary>
    public bool CanRenewAnchor
    {
        get
        {
            if (Before is null || FirstLook() is not { Fault: null } today || !Before.HasRunsOf(today)) return false;
            IReadOnlyList<long> seeds = today.IsDeterministic ? [_seeds.First[0]] : _seeds.Anchor;
            bool hasSameSeeds = Before.Runs.Select(run => run.Seed).SequenceEqual(seeds);
            return !hasSameSeeds || !Before.Indicators.SequenceEqual(today.Indicators);
        }
    }

    /// <summary>Today's runs by the end of a look. Those of an unchanged case are the baseline's, and are not made.</summary>
    public CaseSample After(int look) => _unchanged.Value ?? Sample(_seeds.UpTo(look));

    /// <summary>The runs on which the verdict rests, as a baseline.</summary>
    public CaseSample Judged() => AsBaseline(Sample(_seeds.UpTo(_decision.Value.Look)));

    /// <summary>The baseline with today's code as its anchor.</summary>
    public CaseSample WithNewAnchor() => AsBaseline(Sample(_seeds.Anchor));

    /// <summary>The baseline with today's bits and options, and its anchor left alone.</summary>
    public CaseSample WithOldAnchor() => _unchanged.Value ?? Keeping(Before!, FirstLook().Bits());

    private CaseSample FirstLook() => Sample(_seeds.First);

    private CaseSample Sample(IEnumerable<long> seeds) => _sampler?.Sample(seeds) ?? _identity;

    private CaseSample AsBaseline(CaseSample sample)
    {
        if (sample.Fault is not null) return sample;
        return _sampler!.WithPortrait(sample) with
        {
            Latest = FirstLook().Bits(),
            Reason = Before?.Reason,
            Reasons = Before?.Reasons ?? 0,
        };
    }

    /// <summary>The old fingerprint stays, so that roundings neither rewrite it nor add up.</summary>
    private CaseSample Keeping(CaseSample before, LatestBits bits) => before with
    {
        Settings = _identity.Settings,
        Latest = bits,
        Fingerprint = new Fingerprint(new(before.Fingerprint.Values.UnionBy(_identity.Fingerprint.Values, entry => entry.Key))),
    };

    /// <summary>The baseline as today's code would record it, if the first few seeds give the accepted bits; otherwise null.</summary>
    private CaseSample? Unchanged()
    {
        if (!IsComparable) return null;
        LatestBits accepted = Before!.Bits();
        CaseSample probes = Sample(_seeds.First.Take(_allSeeds ? _seeds.First.Count : LatestBits.ProbeSeeds));
        return probes.Fault is null && accepted.Match(probes.Runs)
            ? Keeping(Before, accepted with { FirstValues = probes.Bits().FirstValues })
            : null;
    }

    /// <summary>A new budget would otherwise let a fault in the same commit pass unjudged.</summary>
    private CaseCheck? AtOldBudget()
    {
        if (Before is null || _identity.Fault is not null) return null;
        if (Comparability.TaskChanges(Before, _identity).ToArray() is not [{ Key: BudgetKey } change]) return null;
        if (!Numbers.TryParse(change.Was, out double budget) || Before.Settings[BudgetKey] != Numbers.Format((long)budget)) return null;
        RunOptions oldBudget = Case.Options with { Evaluations = (long)budget };
        return new CaseCheck(Case with { Options = oldBudget }, Before, _judge, _allSeeds);
    }
}
