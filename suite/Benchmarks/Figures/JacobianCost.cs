using ParetoGate.Problems;

namespace ParetoGate.Benchmarks;

/// <summary>The time of an exact Jacobian over that of one scalar evaluation, at two sizes.</summary>
internal static class JacobianCost
{
    private const int TargetPerObjective = 5, Points = 16, VariablesPerRound = 1_600_000;

    private static readonly (string Name, int Objectives)[] Problems =
        [("zdt1", 2), ("zdt4", 2), ("man", 2), ("mop2", 2), ("uf1", 2), ("uf8", 3), ("dtlz1", 3), ("dtlz2", 3), ("rp-linear", 3)];

    public static void Fill(TimingTable table)
    {
        TimingTable.Header(
            "Problem", "Evaluation, n = 200", "Jacobian, n = 200", "Ratio, n = 200", "Ratio, n = 2,000", "Target at n = 200");
        foreach ((string name, int m) in Problems)
        {
            table.Row($"{name}, m = {m}", () =>
            {
                (double evaluation, double jacobian) = Microseconds(table, ProblemCatalogue.Create(name, 200, m));
                (double largeEvaluation, double largeJacobian) = Microseconds(table, ProblemCatalogue.Create(name, 2_000, m));
                double ratio = jacobian / evaluation;
                string verdict = TimingTable.Verdict($"at most {TargetPerObjective * m}", ratio <= TargetPerObjective * m);
                return [$"{evaluation:F2} µs", $"{jacobian:F2} µs", $"{ratio:F1}", $"{largeJacobian / largeEvaluation:F1}", verdict];
            });
        }
    }

    private static (double Evaluation, double Jacobian) Microseconds(TimingTable table, Problem problem)
    {
        int n = problem.VariableCount, m = problem.ObjectiveCount, calls = VariablesPerRound / n;
        double[] points = Workloads.Uniform(problem.StartBox, Points), f = new double[m], jacobian = new double[m * n];
        Timed?[] times = table.InTurn(_ => Repeat(x => problem.Evaluate(x, f, [])), _ => Repeat(x => problem.Differentiate(x, jacobian)));
        return (1e6 * times[0]!.Seconds / calls, 1e6 * times[1]!.Seconds / calls);

        Timed Repeat(Action<ReadOnlySpan<double>> call) => Timed.Of(() =>
        {
            for (int i = 0; i < calls; i++) call(points.AsSpan(i % Points * n, n));
            return calls;
        }, count => count);
    }
}
