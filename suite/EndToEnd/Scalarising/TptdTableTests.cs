using ParetoGate.Algorithms;
using ParetoGate.Indicators;
using ParetoGate.Problems;

namespace ParetoGate.EndToEnd.Scalarising;

/// <summary>Table II of Nagakane, Nomura and Ono (2025), with the paper's settings and with the warm start.</summary>
public class TptdTableTests
{
    [TestCase("rp-linear", 0.82600)]
    [TestCase("rp-concave", 0.53430)]
    [TestCase("rp-convex", 0.97141)]
    public void Rp_reaches_the_published_hypervolume(string name, double published) => Check(
        new Tptd { PopulationSize = 40, Generations = 1500 }, ProblemCatalogue.Create(name, 40, 3), seeds: 11,
            published - 0.01, saving: 15);

    /// <summary>The published standard deviations are below 0.0002, so the costly sizes need few seeds.</summary>
    [TestCase(0.5, 3, 11, 0.09685)]
    [TestCase(1, 3, 11, 0.28144)]
    [TestCase(4, 3, 11, 0.94774)]
    [TestCase(0.5, 4, 3, 0.02932)]
    [TestCase(1, 4, 3, 0.13718)]
    [TestCase(4, 4, 3, 0.90446)]
    [TestCase(0.5, 5, 1, 0.00890)]
    [TestCase(1, 5, 1, 0.06560)]
    [TestCase(4, 5, 1, 0.85335)]
    public void Med_reaches_the_published_hypervolume(double p, int m, int seeds, double published) =>
        Check(new Tptd { PopulationSize = 10, Generations = 500 }, new Med(40, m, p), seeds, published - 0.001, saving: 3);

    private static void Check(Tptd tptd, Problem problem, int seeds, double least, int saving)
    {
        (double cold, long coldEvaluations) = Medians(tptd);
        (double warm, long warmEvaluations) = Medians(tptd with { WarmStart = true });

        TestContext.Out.WriteLine($"{cold:F5} on {coldEvaluations} evaluations; warm {warm:F5} on {warmEvaluations}");
        cold.Should().BeGreaterThanOrEqualTo(least);
        warm.Should().BeGreaterThanOrEqualTo(least);
        warmEvaluations.Should().BeLessThanOrEqualTo(coldEvaluations / saving);

        (double Hypervolume, long Evaluations) Medians(Tptd algorithm)
        {
            Result[] runs = [.. Enumerable.Range(1, seeds).Select(seed => algorithm.Solve(problem, seed: seed))];
            return (runs.Select(AsPublished).Order().ElementAt(seeds / 2), runs.Select(run => run.Evaluations)
                .Order().ElementAt(seeds / 2));
        }
    }

    /// <summary>
    /// The paper's figures have the reference point at 1.1, and are divided by 1.101^m where hv-normalized divides by 1.1^m.
    /// </summary>
    private static double AsPublished(Result run)
    {
        int m = run.Problem.ObjectiveCount;
        return Hypervolume.Of(run.Front, [.. Enumerable.Repeat(1.1, m)]) / Math.Pow(1.101, m);
    }
}
