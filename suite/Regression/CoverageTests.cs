using ParetoGate.Algorithms;
using ParetoGate.Problems;
using ParetoGate.Testing;

namespace ParetoGate.Regression;

public class CoverageTests
{
    /// <summary>Each is read off a case itself, and not off the name that it was given.</summary>
    private static readonly Dictionary<string, Func<GateCase, bool>> Features = new()
    {
        ["a maximised objective"] = c => c.Problem.Goals.Contains(Goal.Maximize),
        ["no Jacobian, optimum on a lower bound"] = c => !c.Problem.HasJacobian && EndsOnBound(c.Problem, [.. c.Problem.Bounds.Lower]),
        ["no Jacobian, optimum on an upper bound"] = c => !c.Problem.HasJacobian && EndsOnBound(c.Problem, [.. c.Problem.Bounds.Upper]),
        ["equalities"] = c => c.Problem.EqualityCount > 0,
        ["inequalities"] = c => c.Problem.InequalityCount > 0,
        ["8 objectives"] = c => c.Problem.ObjectiveCount == 8,
        ["10 objectives"] = c => c.Problem.ObjectiveCount == 10,
        ["odd units"] = c => Widths(c.Problem.StartBox).Max() > 1e6 * Widths(c.Problem.StartBox).Where(width => width > 0).Min(),
        ["a fixed variable"] = c => Widths(c.Problem.Bounds).Contains(0),
        ["every kind of variable"] = c => c.Problem.Bounds.Variables.DistinctBy(variable => variable.Kind).Count() == 5,
        ["supplied starts"] = c => c.Options.Start != Start.Random && c.Options.Start != Start.Diagonal,
        ["failed evaluations"] = c => c.Problem.VariableCount < 10 && new Nsga2().Solve(c.Problem, 100).FailedEvaluations > 0,
        ["a long budget"] = c => c.Evaluations >= (c.Algorithm is Surrogate ? ModelCases.LongBudget : 40_000),
    };

    /// <summary>An algorithm supports a feature if it would take some other algorithm's case that has it.</summary>
    [TestCaseSource(nameof(FeatureNames))]
    public void Every_algorithm_has_a_case_for_each_feature_that_it_supports(string feature)
    {
        GateCase[] cases = [.. RegressionCases.All.Where(Features[feature])];
        cases.Should().NotBeEmpty();
        AlgorithmCatalogue.All.Where(algorithm => cases.Any(c => algorithm.RefusalOf(c.Problem, c.Options) is null))
            .Select(algorithm => algorithm.Name).Except(cases.Select(c => c.Algorithm.Name)).Should().BeEmpty();
    }

    [Test]
    public void Every_algorithm_has_a_case() =>
        AlgorithmCatalogue.All.Select(algorithm => algorithm.Name).Except(RegressionCases.All.Select(c => c.Algorithm.Name))
            .Should().BeEmpty();

    [Test]
    public void Every_problem_has_a_case() =>
        ProblemCatalogue.ProblemNames.Except(RegressionCases.All.Select(c => c.Problem.Name)).Should().BeEmpty();

    [Test]
    public void The_four_rivals_have_all_of_table_1([Values("nsga2", "nsma", "fpga", "dms")] string algorithm) =>
        RegressionCases.All.Count(c => c.Algorithm.Name == algorithm && c.Options.Start == Start.Diagonal).Should().Be(136);

    [Test]
    public void The_same_bits_sample_has_every_algorithm_and_every_problem()
    {
        GateCase[] sample = [.. RegressionCases.All.Where(c => c.Categories.Contains(RegressionCases.Sample))];
        sample.Select(c => c.Algorithm.Name).Distinct().Should().HaveCount(AlgorithmCatalogue.All.Count);
        sample.Select(c => c.Problem.Name).Should().Contain(ProblemCatalogue.ProblemNames);
    }

    private static IEnumerable<string> FeatureNames => Features.Keys;

    private static double[] Widths(Box box) => [.. box.Upper.ToArray().Zip(box.Lower.ToArray(), (upper, lower) => upper - lower)];

    /// <summary>Whether, from the middle of the box, some variable improves every objective all the way to its bound.</summary>
    private static bool EndsOnBound(Problem problem, double[] bounds) => Enumerable.Range(0, bounds.Length).Any(i =>
    {
        double[] Objectives(double share)
        {
            double[] x = [.. problem.StartBox.Lower.ToArray().Zip(problem.StartBox.Upper.ToArray(), (lower, upper) => (lower + upper) / 2)];
            x[i] = (1 - share) * x[i] + share * bounds[i];
            problem.Bounds.Clamp(x);
            double[] f = new double[problem.ObjectiveCount];
            problem.Evaluate(x, f, new double[problem.ConstraintCount]);
            problem.FlipMaximized(f);
            return f;
        }

        return double.IsFinite(bounds[i]) && Objectives(1).Zip(Objectives(0.99)).All(pair => pair.First < pair.Second);
    });
}
