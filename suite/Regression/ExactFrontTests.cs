using ParetoGate.Testing;

namespace ParetoGate.Regression;

public class ExactFrontTests
{
    /// <summary>A run that dominated a point of an exact front would show that the front, or the problem, is wrong.</summary>
    [Test]
    public void No_case_beats_an_exact_front([ValueSource(nameof(Problems))] string problem)
    {
        foreach (GateCase @case in RegressionCases.All.Where(c => c.Problem.Name == problem && !c.Problem.ReferenceFrontIsApproximate))
        {
            Front exact = @case.Problem.ReferenceFront(200),
                found = @case.Algorithm.Solve(@case.Problem, @case.Options with { Evaluations = @case.Evaluations }).Front;
            double[] margins = [.. exact.Nadir().Zip(exact.Ideal(), (nadir, ideal) => 1e-6 * (nadir - ideal))];
            double[] lowered = [.. exact.Values.ToArray().Select((value, k) => value - margins[k % margins.Length])];
            Indicators.Rivalry.Coverage(found, new Front(exact.ObjectiveCount, lowered)).Should()
                .Be(0, "{0} ran on n = {1}", @case.Algorithm.Name, @case.Problem.VariableCount);
        }
    }

    private static IEnumerable<string> Problems =>
        RegressionCases.All.Where(c => !c.Problem.ReferenceFrontIsApproximate).Select(c => c.Problem.Name).Distinct();
}
