using ParetoGate.Indicators;
using ParetoGate.Problems;

namespace ParetoGate.Benchmarks;

/// <summary>TPTD with its paper's settings for the RP problems: 262 runs of 1,500 generations of 40 samples.</summary>
internal static class TptdTime
{
    private const double TargetSeconds = 1.6;

    public static void Fill(TimingTable table)
    {
        TimingTable.Header("Work", "Time", "Target", "Evaluations", "Median hv-normalized");
        table.Row("tptd, rp-linear, n = 40, m = 3", () =>
        {
            Algorithm tptd = AlgorithmOption.With(
                Workloads.Algorithm("tptd", ("population", 40), ("generations", 1500)), "warm-start", "false");
            Problem problem = ProblemCatalogue.Create("rp-linear", 40, 3);
            Front reference = problem.ReferenceFront(1000)!;
            Result last = null;
            Timed time = table.InTurn(seed =>
                Timed.Of(() => last = tptd.Solve(problem, seed: seed), result => Hypervolume.Normalized(result.Front, reference)))[0]!;
            string verdict = TimingTable.Verdict($"under {TargetSeconds} s", time.Seconds < TargetSeconds);
            return [time.Milliseconds, verdict, $"{last.Evaluations:N0}", $"{time.Result:F5}"];
        });
    }
}
