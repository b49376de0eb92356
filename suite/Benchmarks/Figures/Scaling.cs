using ParetoGate.Problems;

namespace ParetoGate.Benchmarks;

/// <summary>
/// How time and memory grow when one size is multiplied by ten. Memory is all that a run allocates, which bounds its peak from above.
/// </summary>
internal static class Scaling
{
    private const int Variables = 30, Population = 100, Evaluations = 20_000;

    public static void Fill(TimingTable table)
    {
        TimingTable.Header(
            "Run, and what grows", "Time", "At ten times", "Growth", "Allocated", "At ten times", "Growth", "Points returned");
        foreach ((string name, string problem) in new[] { ("nsga2", "zdt1"), ("nsga3", "dtlz2"), ("moead", "dtlz2"), ("nsma", "zdt1") })
        {
            var usual = new Size(name, problem, Variables, Population, Evaluations);
            Compare(table, "variables", usual, usual with { Variables = 10 * Variables });
            Compare(table, "population and budget", usual, usual with { Population = 10 * Population, Evaluations = 10 * Evaluations });
        }

        // These keep every non-dominated point, so it is the budget that sets the length of their list.
        // On zdt1, fpga stops early with a handful of points, whatever the budget.
        foreach ((string name, string problem) in new[] { ("fpga", "uf4"), ("dms", "zdt1") })
        {
            var usual = new Size(name, problem, Variables, null, Evaluations);
            Compare(table, "variables", usual, usual with { Variables = 10 * Variables });
            Compare(table, "budget, and so the list", usual, usual with { Evaluations = 10 * Evaluations });
        }
    }

    private static void Compare(TimingTable table, string what, Size usual, Size large) => table.Row(
        $"{usual.Algorithm}, {usual.Problem}: {what}", () =>
    {
        Timed?[] runs = table.InTurn(usual.Run, large.Run);
        (Timed before, Timed after) = (runs[0]!, runs[1]!);
        (double bytesBefore, double bytesAfter) = (usual.AllocatedBytes(), large.AllocatedBytes());
        return
        [
            before.Milliseconds, after.Milliseconds, $"{after.Seconds / before.Seconds:F1}",
            $"{bytesBefore / 1e6:F2} MB", $"{bytesAfter / 1e6:F2} MB", $"{bytesAfter / bytesBefore:F1}",
            $"{before.Result:N0} to {after.Result:N0}",
        ];
    });

    private sealed record Size(string Algorithm, string Problem, int Variables, int? Population, int Evaluations)
    {
        public Timed Run(int seed)
        {
            Algorithm algorithm = Population is { } size
                ? Workloads.Algorithm(Algorithm, ("population", size))
                : Workloads.Algorithm(Algorithm);
            Problem problem = ProblemCatalogue.Create(Problem, Variables);
            return Timed.Of(() => algorithm.Solve(problem, Evaluations, seed), result => result.Front.Count);
        }

        public long AllocatedBytes()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Run(seed: 1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
