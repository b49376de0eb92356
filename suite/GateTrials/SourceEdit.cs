namespace ParetoGate.GateTrials;

/// <summary>A fault, or a harmless change, as an edit of the source.</summary>
/// <param name="Name">What it does.</param>
/// <param name="File">The file, from the top of the repository.</param>
/// <param name="Find">Text that the file holds exactly once.</param>
/// <param name="Replacement">What it becomes.</param>
/// <param name="Algorithms">The algorithms whose cases are run, with spaces between; empty for the whole suite.</param>
internal sealed record SourceEdit(string Name, string File, string Find, string Replacement, string Algorithms)
{
    private const string Genetic = "src/Algorithms/Genetic/", Subproblems = "src/Algorithms/Decomposition/Subproblems.cs";

    public static IReadOnlyList<SourceEdit> Faults { get; } =
    [
        new("mutation switched off", Genetic + "PolynomialMutation.cs", "if (_logOfMiss == 0) return;",
            "if (_logOfMiss <= 0) return;", "nsga2"),
        new("an inverted tournament", Genetic + "Evolution.cs", "CompareParents(a, b) <= 0", "CompareParents(a, b) >= 0", "nsga2"),
        new("crowding ignores an objective", "src/Core/Fronts/CrowdingDistance.cs", "for (int j = 0; j < m; j++)",
            "for (int j = 1; j < m; j++)", "nsga2"),
        new("one wrong gradient sign", "src/Core/Numerics/Traced.cs", "x.Then(root, 0.5 / root)",
            "x.Then(root, -0.5 / root)", "fpga gh-nsga"),
        new("a line search accepts anything", "src/Algorithms/Descent/FrontLineSearch.cs",
            "!isCovered(_handicapped, subset, except: -1)", "step > 0", "nsma fpga"),
        new("a stale ideal point", Subproblems, "if (LowerIdeal(points, point)) Revalue();", "", "moead"),
        new("a fifth of the budget wasted", "src/Core/Running/Algorithm.cs", "new Run(problem, options, BudgetFor(options))",
            "new Run(problem, options, BudgetFor(options) * 4 / 5)", "nsga2"),
        new("crossover never swaps the children", Genetic + "SimulatedBinaryCrossover.cs",
            "int swap = n & -(int)(bits & 1);", "int swap = 0;", "nsga2"),
        new("survival keeps the most crowded", Genetic + "CrowdedSurvival.cs", "last.Reverse();", "", "gh-nsga"),
        new("survival ignores constraints", Genetic + "FrontPartition.cs", "if (violations[i] == 0) feasible",
            "if (violations[i] >= 0) feasible", "ig-nsga2"),
        new("a step shrinks too fast", "src/Algorithms/DirectSearch/Dms.cs", "if (!Poll(step)) step /= 2;",
            "if (!Poll(step)) step /= 16;", "dms"),
        new("objectives are not normalised", "src/Algorithms/ReferenceDirections/Normalisation.cs",
            "(f[j] - _ideal[j]) / _ranges[j]", "f[j] - _ideal[j]", "nsga3"),
        new("neighbours are the farthest weights", Subproblems, ": Vectors.SquaredDistance(", ": 1 / Vectors.SquaredDistance(", "moead-de"),
        new("the local search climbs", "src/Algorithms/Decomposition/MoeadGsa.cs", "TryMove(x, -step, _gradient)",
            "TryMove(x, step, _gradient)", "moead-gsa"),
    ];

    public static IReadOnlyList<SourceEdit> Harmless { get; } =
    [
        new("every run draws other random numbers", "src/Core/Running/Run.cs", "new Rng(options.Seed)", "new Rng(~options.Seed)", ""),
        new("two random draws change places", Genetic + "Evolution.cs", "int a = Draw(parents), b = Draw(parents);",
            "int b = Draw(parents), a = Draw(parents);", "nsga2 nsga3"),
        new("a derivative is rounded differently", "src/Core/Numerics/Traced.cs", "x.Then(root, 0.5 / root)",
            "x.Then(root, Math.Sqrt(0.25 / x.Value))", "fpga mopg rds gh-nsga"),
    ];

    public string ApplyTo(string source) => source.Split(Find) is [string before, string after]
        ? before + Replacement + after
        : throw new InvalidOperationException($"The edit '{Name}' no longer applies to {File}.");
}
