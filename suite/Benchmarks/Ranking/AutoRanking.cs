using ParetoGate.Algorithms;
using ParetoGate.Problems;

namespace ParetoGate.Benchmarks;

/// <summary>Auto against the best of its rivals on each built-in problem, at two budgets, with and without Jacobians.</summary>
internal sealed class AutoRanking(Rivals rivals, int seeds)
{
    private const double Close = 1.05;

    /// <summary>Scores below this are equal, as when both fronts are exact but for rounding.</summary>
    private const double Negligible = 1e-9;

    /// <summary>No one problem moves a mean by more than this ratio, either way.</summary>
    private const double LargestRatio = 30;

    private static readonly (int Budget, bool WithJacobians)[] Settings = [(2000, true), (2000, false), (20_000, true), (20_000, false)];

    /// <summary>How the names begin of the families on which auto was not tuned.</summary>
    private static readonly string[] SetAside = ["wfg", "cre", "rp-", "med", "c1-", "c2-", "convex-c2-", "mop", "kursawe", "valley-"];

    /// <summary>Prints the ratios for each problem whose name contains the filter, and then their summary.</summary>
    public void Print(string filter)
    {
        string[] names = [.. ProblemCatalogue.ProblemNames.Where(name => name.Contains(filter, StringComparison.OrdinalIgnoreCase))];
        if (names.Length == 0) throw new InputException($"No problem's name contains '{filter}'.");
        string[] titles = [.. Settings.Select(setting => $"{setting.Budget:N0}, {(setting.WithJacobians ? "exact" : "no")} Jacobians")];
        Console.WriteLine($"Median scaled IGD+ of seeds 1 to {seeds}: auto's over the best rival's.");
        PrintHeader(["Problem", .. titles]);
        Dictionary<string, double[]> ratios = [];
        foreach (string name in names)
        {
            var trial = new Trial(name, ProblemCatalogue.Create(name));
            (double Ratio, string Rival)[] cells = [.. Settings.Select(setting => Compare(trial, setting.Budget, setting.WithJacobians))];
            ratios[name] = [.. cells.Select(cell => cell.Ratio)];
            PrintRow([name, .. cells.Select(cell => double.IsNaN(cell.Ratio) ? "unsolved" : $"{cell.Ratio:F2} {cell.Rival}")]);
        }

        Console.WriteLine();
        Console.WriteLine("The share best or within 5%; the geometric mean ratio; the largest ratio.");
        PrintHeader(["Problems", .. titles]);
        PrintSummary("Tuned on", [.. names.Where(name => !IsSetAside(name)).Select(name => ratios[name])]);
        PrintSummary("Set aside", [.. names.Where(IsSetAside).Select(name => ratios[name])]);
        PrintSummary("All", [.. ratios.Values]);
    }

    private static bool IsSetAside(string name) => SetAside.Any(family => name.StartsWith(family, StringComparison.Ordinal));

    private static void PrintSummary(string title, double[][] rows)
    {
        string Cell(int setting)
        {
            double[] ratios = [.. rows.Select(row => row[setting]).Where(ratio => !double.IsNaN(ratio))];
            if (ratios.Length == 0) return "";
            double mean = Math.Exp(ratios.Average(ratio => Math.Log(Math.Clamp(ratio, 1 / LargestRatio, LargestRatio))));
            return $"{100.0 * ratios.Count(ratio => ratio <= Close) / ratios.Length:F0}%; {mean:F2}; {ratios.Max():F1}";
        }

        PrintRow([$"{title} ({rows.Length})", .. Enumerable.Range(0, Settings.Length).Select(Cell)]);
    }

    private static void PrintHeader(string[] columns)
    {
        Console.WriteLine();
        PrintRow(columns);
        PrintRow([.. columns.Select(_ => "---")]);
    }

    private static void PrintRow(string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>The ratio is NaN if neither found a feasible point.</summary>
    private (double Ratio, string Rival) Compare(Trial trial, int budget, bool withJacobians)
    {
        double ScoreOf(int seed) => trial.Score(trial.Solve(new Auto(), budget, withJacobians, seed).Front);

        double ours = Rivals.Median(Enumerable.Range(1, seeds).Select(ScoreOf));
        (string rival, double theirs) = rivals.BestOn(trial, budget, withJacobians);
        return (Math.Min(ours, theirs) >= Trial.Unsolved ? double.NaN : (ours + Negligible) / (theirs + Negligible), rival);
    }
}
