using System.Text.Json.Serialization;

namespace ParetoGate.Host;

/// <summary>Something to time: a gate's case, or a benchmark with one set of parameters.</summary>
/// <param name="Name">As in nsga2/zdt1-n30 or Sorting.Ranks(Points=200).</param>
/// <param name="Group">The algorithm's label, or the benchmark's method.</param>
/// <param name="Budget">How much work it is. Two sides compare only if this is the same.</param>
/// <param name="Tags">The words that select it.</param>
internal sealed record Workload(string Name, string Group, string Budget, string[] Tags)
{
    /// <summary>Does all that comes before the timing.</summary>
    [JsonIgnore]
    public Func<Work> Prepare { get; init; } = () => throw new InvalidOperationException("Only the host can run a workload.");
}

/// <summary>A workload that is ready to run.</summary>
/// <param name="ForSeed">Gives the call to time.</param>
internal sealed record Work(Func<long, Action> ForSeed)
{
    /// <summary>Comes before each call, and is not timed.</summary>
    public Action? BeforeEach { get; init; }

    /// <summary>Comes after each call, and is not timed.</summary>
    public Action? AfterEach { get; init; }

    /// <summary>Comes after the last call.</summary>
    public Action? Finish { get; init; }
}
