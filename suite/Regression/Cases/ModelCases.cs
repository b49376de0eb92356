using ParetoGate.Algorithms;
using ParetoGate.Problems;
using ParetoGate.Testing;

namespace ParetoGate.Regression;

/// <summary>The cases in which Gaussian processes propose the points. Each costs about a millisecond, so their budgets are short.</summary>
internal static class ModelCases
{
    /// <summary>More points than the model keeps, so that it must forget some.</summary>
    public const int LongBudget = 600;

    private const int Budget = 60;

    public static IEnumerable<GateCase> All => [.. OfSurrogate(), .. OfAuto()];

    /// <summary>A feature's case at a budget that its algorithm can afford. Auto's openings have cases of their own.</summary>
    public static GateCase Affordable(GateCase @case) => @case.Algorithm switch
    {
        Surrogate => @case with { Evaluations = Budget + StartsOf(@case) },
        Auto auto when @case.Evaluations < 2_000 => @case with { Algorithm = auto with { ModelEvaluations = 0 } },
        _ => @case,
    };

    private static IEnumerable<GateCase> OfSurrogate()
    {
        var surrogate = new Surrogate();
        yield return new GateCase(surrogate, new Zdt1(8), 100);
        yield return new GateCase(surrogate with { BatchSize = 8 }, ProblemCatalogue.Create("dtlz2", 6), 80);
        foreach (string name in new[] { "cre21", "cre23", "re22", "cre25" })
            yield return new GateCase(surrogate, ProblemCatalogue.Create(name), 80);
        yield return new GateCase(surrogate, ProblemCatalogue.Create("knapsack", 20), Budget);
        yield return new GateCase(surrogate, new Unsigned(ProblemCatalogue.Create("eq-planes")), Budget);
        yield return new GateCase(surrogate, new Unsigned(ProblemCatalogue.Create("eq-sphere", 3)), 100);

        var random = new Rng(1);
        double[][] starts = [.. Enumerable.Range(0, LongBudget - Budget).Select(_ => new double[4].Select(_ => random.NextDouble()).ToArray())];
        yield return new GateCase(surrogate, new Zdt1(4), LongBudget) { Options = new RunOptions { Start = Start.From(starts) } };
    }

    private static IEnumerable<GateCase> OfAuto()
    {
        yield return new GateCase(new Auto(), new Zdt1(6), Budget);
        yield return new GateCase(new Auto { ModelEvaluations = Budget }, ProblemCatalogue.Create("cre22"), 600) { Label = "auto-model" };
    }

    private static int StartsOf(GateCase @case)
    {
        var starts = new Population(@case.Problem);
        @case.Options.Start.AddTo(starts, @case.Problem.StartBox, 0, new Rng(1));
        return starts.Count;
    }
}
