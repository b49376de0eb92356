namespace ParetoGate.Experiments;

/// <summary>A study's cases under the gate, with no test project.</summary>
internal sealed class StudyGate(Study study)
{
    /// <summary>The folder of baselines; null for baselines/NAME.</summary>
    public string? Baselines { get; init; }

    public GateOptions Options { get; init; } = new();

    /// <summary>The words that a case must all match.</summary>
    public IReadOnlyList<string> Filter { get; init; } = [];

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Where the summary and the pages go, unless the user says.</summary>
    public string DefaultOutput => Path.Combine("results", "gate", Name);

    private string Name => SafeText.FileName(study.Plan.Name);

    public Acceptance Accept(string? reason) => Acceptance.Of(Suite(allSeeds: true), Filter, reason);

    /// <summary>The verdicts, and the suite that holds the runs behind them.</summary>
    /// <param name="exact">Whether any change fails.</param>
    /// <param name="allSeeds">Whether every seed runs, even where the first few match.</param>
    public (GateSummary Summary, GateSuite Suite) Check(bool exact, bool allSeeds)
    {
        GateSuite suite = Suite(allSeeds);
        List<Finding> findings = suite.Check(Filter);
        string advice = GateSummary.AdviceFor(findings, "the same command with --accept");
        return (new GateSummary(findings, finding => finding.FailsGate(exact)) { Advice = advice }, suite);
    }

    private GateSuite Suite(bool allSeeds)
    {
        Case Cancellable(Case @case) => @case with { Options = @case.Options with { Cancellation = Cancellation } };
        string folder = Baselines ?? Path.Combine("baselines", Name);
        return new GateSuite([.. study.Cases.Select(Cancellable)], folder, Options, allSeeds) { Threads = Threads };
    }
}
