using ParetoGate.Algorithms;
using ParetoGate.Problems;

namespace ParetoGate.Benchmarks;

/// <summary>What auto and the surrogate spend on each evaluation of a problem that costs next to nothing.</summary>
internal static class Overhead
{
    private const double AutoMicroseconds = 20;
    private const double SurrogateMilliseconds = 5;

    public static void Fill(TimingTable table)
    {
        TimingTable.Header("Work", "Time", "For each evaluation", "Target");
        Auto(table, "zdt1", m: 2);
        Auto(table, "dtlz2", m: 3);
        Auto(table, "dtlz2", m: 8);
        Surrogate(table, "zdt1", m: 2);
        Surrogate(table, "dtlz2", m: 3);
    }

    private static void Auto(TimingTable table, string name, int m) => table.Row($"auto, {name}, m = {m}, 25,000 evaluations", () =>
    {
        Problem problem = ProblemCatalogue.Create(name, objectives: m);
        Timed time = table.InTurn(seed => Timed.Of(() => new Auto().Solve(problem, 25_000, seed), result => result.Evaluations))[0]!;
        double each = 1e6 * time.Seconds / time.Result;
        return [time.Milliseconds, $"{each:F1} µs", TimingTable.Verdict($"{AutoMicroseconds} µs", each <= AutoMicroseconds)];
    });

    /// <summary>A point costs more as the models grow, so only those on either side of the 200th are timed.</summary>
    private static void Surrogate(TimingTable table, string name, int m) =>
        table.Row($"surrogate, {name}, n = 8, m = {m}, evaluations 161 to 240", () =>
        {
            Problem problem = ProblemCatalogue.Create(name, 8, m);
            Timed time = table.InTurn(seed => LastPoints(problem, seed))[0]!;
            double each = 1e3 * time.Seconds / time.Result;
            return [time.Milliseconds, $"{each:F2} ms", TimingTable.Verdict($"{SurrogateMilliseconds} ms", each <= SurrogateMilliseconds)];
        });

    private static Timed LastPoints(Problem problem, int seed)
    {
        const int First = 160;
        const int Last = 240;
        TimeSpan before = TimeSpan.Zero;
        void Watch(RunProgress progress) => before = progress.Evaluations == First ? progress.Snapshot().Elapsed : before;

        Result result = new Surrogate().Solve(problem, new RunOptions { Evaluations = Last, Seed = seed, OnProgress = Watch });
        return new Timed((result.Elapsed - before).TotalSeconds, Last - First);
    }
}
