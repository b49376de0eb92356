using ParetoGate.Algorithms;
using ParetoGate.Problems;
using ParetoGate.Testing;

namespace ParetoGate.Regression;

public class Suite : Gate
{
    protected override IEnumerable<GateCase> Cases => RegressionCases.All;
}

public class CoverageTests
{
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
        sample.Select(c => c.Problem.Name).Distinct().Should().HaveCount(ProblemCatalogue.ProblemNames.Count);
    }
}
