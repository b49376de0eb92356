namespace ParetoGate.Experiments;

/// <summary>The environment variables through which MSBuild and the tool speak to the gate's tests.</summary>
internal static class GateEnvironment
{
    /// <summary>"exact" fails on any change.</summary>
    public const string Gate = "PARETOGATE_GATE";

    /// <summary>"all" runs every seed, even where the first few match.</summary>
    public const string Seeds = "PARETOGATE_SEEDS";

    /// <summary>"accept" or "results" does that in place of the tests.</summary>
    public const string Task = "PARETOGATE_TASK";

    public const string Filter = "PARETOGATE_FILTER", Reason = "PARETOGATE_REASON";

    /// <summary>A file for the outcome of accepting: an <see cref="AcceptOutcome"/>.</summary>
    public const string Outcome = "PARETOGATE_OUTCOME";

    /// <summary>The category of all the gate's tests.</summary>
    public const string Category = "gate";

    public static string? Get(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

    public static bool Is(string name, string value) => Names.Same(Get(name) ?? "", value);
}

/// <summary>What the test process tells the tool: what came of accepting, or the mistake in the input that prevented it.</summary>
internal sealed record AcceptOutcome(Acceptance? Acceptance, string? BadInput);
