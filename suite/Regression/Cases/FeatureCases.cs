using ParetoGate.Algorithms;
using ParetoGate.Problems;
using ParetoGate.Testing;

namespace ParetoGate.Regression;

/// <summary>Every algorithm on each feature of a problem or a run that it supports. A fault shows only in a case that reaches it.</summary>
internal static class FeatureCases
{
    private const int LongBudget = 40_000;
    private const int Budget = 3_000;

    private static readonly (string Name, Twists Twists)[] Twisted =
    [
        ("maximised", Twists.Maximised | Twists.Valley),
        ("on-bounds", Twists.OnBounds),
        ("equalities", Twists.Equalities),
        ("inequalities", Twists.Inequalities),
        ("odd-units", Twists.OddUnits),
        ("failures", Twists.Failures),
        ("loose-and-fixed", Twists.LooseAndFixed),
    ];

    public static IEnumerable<GateCase> All => AlgorithmCatalogue.All.SelectMany(algorithm => Of(algorithm).Concat(WithOptions(algorithm)))
        .Where(@case => @case.Algorithm.RefusalOf(@case.Problem, @case.Options) is null)
        .Select(ModelCases.Affordable);

    public static IEnumerable<GateCase> Of(Algorithm algorithm)
    {
        // Hiding the Jacobian changes nothing for a method that never asks for it, except that equalities are kept by it.
        foreach ((string name, Twists twists) in Twisted)
        {
            yield return Blind(On(algorithm, name + "-no-jacobian", twists));
            if (AsksForJacobians(algorithm) || twists == Twists.Equalities) yield return On(algorithm, name, twists);
        }

        yield return On(algorithm, "maximised", Twists.Maximised, objectives: 3);
        yield return On(algorithm, "plain", objectives: 8);
        yield return On(algorithm, "plain", objectives: 10);
        yield return Started(On(algorithm, "supplied-starts"), points: 12);
        yield return Started(On(algorithm, "many-supplied-starts", Twists.Inequalities), points: 150);
        yield return StartedInfeasible(On(algorithm, "infeasible-starts", Twists.Inequalities));
        yield return On(algorithm, "long", Twists.Valley) with { Evaluations = LongBudget };
        yield return new GateCase(algorithm, new Cusp(), LongBudget);

        yield return new GateCase(algorithm, new Assortment(), Budget);
        if (algorithm is not Surrogate) yield return new GateCase(algorithm, ProblemCatalogue.Create("knapsack"), Budget);

        foreach (GateCase @case in OnTightEqualities(algorithm)) yield return @case;
        if (AsksForJacobians(algorithm))
        {
            GateCase smooth = On(algorithm, "single-precision", Twists.Valley);
            yield return smooth with { Problem = new BlackBox(smooth.Problem) { Blur = value => (float)value } };
            yield return new GateCase(algorithm, new Zdt1(8) { Name = "infinite-slope" }, Budget);
        }
    }

    /// <summary>No search meets these by chance. The last two come as an external program gives them: without their signs.</summary>
    private static IEnumerable<GateCase> OnTightEqualities(Algorithm algorithm)
    {
        if (algorithm is Tptd) yield break;
        Problem planes = ProblemCatalogue.Create("eq-planes");
        Problem sphere = ProblemCatalogue.Create("eq-sphere");
        yield return new GateCase(algorithm, new BlackBox(planes) { Name = "eq-planes-no-jacobian" }, Budget);
        yield return new GateCase(algorithm, sphere, Budget);
        if (algorithm is not (Nsga2 or MoeadDe or Dms or Auto)) yield break;
        yield return new GateCase(algorithm, new BlackBox(sphere) { Name = "eq-sphere-no-jacobian" }, Budget);
        yield return new GateCase(algorithm, new Unsigned(planes), Budget);
        yield return new GateCase(algorithm, new Unsigned(planes, isDeclared: false), Budget);
    }

    /// <summary>Options and ways to stop that have code of their own.</summary>
    private static IEnumerable<GateCase> WithOptions(Algorithm algorithm)
    {
        (string Option, string Value, int Objectives)[] variants =
        [
            ("jacobian", "subspace", 2),
            ("jacobian", "finite-difference", 3),
            ("population", "15", 2),
            ("divisions", "5", 3),
            ("mutation-index", "7.5", 2),
            ("crossover-rate", "0.5", 2),
            ("weights", "4", 2),
            ("points", "20", 3),
        ];
        foreach ((string option, string value, int m) in variants.Where(variant => Has(algorithm, variant.Option)))
            yield return On(AlgorithmOption.With(algorithm, option, value), $"{option}-{value}", objectives: m);

        if (algorithm is Nsga2 or MoeadDe) yield return Stalling(On(algorithm, "stagnation", Twists.Equalities));
        if (algorithm is Nsga2 or Tptd) yield return Stalling(On(algorithm, "stagnation-valley", Twists.Valley));
        if (algorithm is Nsga2 or Dms) yield return InOwnBox(On(algorithm, "start-box"));
        if (algorithm is Nsga2 plain) yield return On(plain with { CrossoverIndex = 2.5, MutationProbability = 0.5 }, "wide-variation");
        if (algorithm is Auto auto) yield return On(auto with { BatchSize = 50 }, "batch-50");
        if (algorithm is Rds rds) yield return new GateCase(rds with { Neighbours = 10 }, new Bowl { Name = "bowl-neighbours" }, Budget);
        if (algorithm is RNsga2 near) yield return On(near with { Epsilon = 0.01 }, "epsilon");
        if (algorithm is not Tptd tptd) yield break;
        yield return On(tptd with { WarmStart = false }, "cold", Twists.Inequalities) with { Evaluations = 20_000 };
        Tptd large = tptd with { PopulationSize = 100, Generations = 20, Divisions = 4 };
        yield return On(large, "population-100") with { Evaluations = 20_000 };
    }

    private static bool AsksForJacobians(Algorithm algorithm) => algorithm is Auto || Has(algorithm, "jacobian");

    private static bool Has(Algorithm algorithm, string option) => AlgorithmOption.Of(algorithm).Any(known => known.Name == option);

    private static GateCase Stalling(GateCase @case) =>
        @case with { Evaluations = 10_000, Options = @case.Options with { StagnationWindow = 500, StagnationTolerance = 0.002 } };

    private static GateCase InOwnBox(GateCase @case) => @case with
    {
        Options = @case.Options with { StartBox = new Box([0, 0, 0, -0.5, 0, -0.5, 0.5, -1], [1, 1, 0.5, 0, 0.5, 0, 1, -0.5]) },
    };

    private static GateCase On(Algorithm algorithm, string feature, Twists twists = Twists.None, int objectives = 2)
    {
        var bowl = new Bowl(objectives, twists) { Name = "bowl-" + feature };
        bool aims = algorithm is RNsga2 or RdsNsga2 or WasfGa or Rds;
        return new GateCase(algorithm, bowl, Budget) { Options = new RunOptions { ReferencePoints = aims ? bowl.Aspirations() : [] } };
    }

    private static GateCase Blind(GateCase @case) => @case with { Problem = new BlackBox(@case.Problem) };

    /// <summary>Starts far better than random ones, the best last, and a short budget: a run that loses them shows it.</summary>
    private static GateCase Started(GateCase @case, int points)
    {
        double[] near = [0, 0, 0.26, 0.26, 0.39, 0, 0.57, -0.66];
        double[] Point(int k)
        {
            double along = k * 0.618 % 1;
            double off = 0.3 * (points - k) / points;
            return [along, 1 - along, near[2] + off, near[3], near[4] - off, near[5], near[6] - off, near[7] + off];
        }

        Start start = Start.From(Enumerable.Range(0, points).Select(Point));
        return @case with { Evaluations = 800, Options = @case.Options with { Start = start } };
    }

    /// <summary>Starts that are infeasible and better than any feasible point, so that a run must give them up.</summary>
    private static GateCase StartedInfeasible(GateCase @case)
    {
        IEnumerable<double[]> points = Enumerable.Range(0, 11).Select(k => new[] { k / 10.0, 1 - k / 10.0, 0, 0, 0.6, 0, 0.57, -0.66 });
        return @case with { Options = @case.Options with { Start = Start.From(points) } };
    }
}
