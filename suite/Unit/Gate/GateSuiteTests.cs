using System.Text;
using ParetoGate.Algorithms;
using ParetoGate.Experiments;
using ParetoGate.Indicators;

namespace ParetoGate.Unit.Gate;

public sealed class GateSuiteTests : IDisposable
{
    private static readonly Nsga2 Good = new() { PopulationSize = 10 }, Bad = Good with { CrossoverProbability = 0, MutationIndex = 5000 };

    private readonly ScratchFolder _scratch = new();
    private int _calls;

    public void Dispose() => _scratch.Dispose();

    [Test]
    public void An_unchanged_case_costs_three_seeds_unless_all_are_asked_for()
    {
        Suite(Own(Good)).Accept([], null, 1);
        foreach ((bool allSeeds, int runs) in new[] { (false, 3), (true, 21) })
        {
            _calls = 0;
            var suite = new GateSuite([Own(Good)], _scratch.Root, new GateOptions(), allSeeds);
            (suite.Check(suite.Cases[0]).Verdict, _calls).Should().Be((Verdict.Identical, runs * 400));
        }
    }

    [Test]
    public void Line_ends_and_a_byte_order_mark_do_not_change_the_verdict()
    {
        GateSuite suite = Suite(Zdt(Good));
        suite.Accept([], null, 1);
        string path = suite.PathOf(suite.Cases[0]);
        File.WriteAllText(path, File.ReadAllText(path).ReplaceLineEndings("\r\n"), new UTF8Encoding(true));
        Suite(Zdt(Good)).Check(Zdt(Good)).Verdict.Should().Be(Verdict.Identical);
    }

    [Test]
    public void A_regression_is_accepted_only_with_a_reason_and_a_refusal_writes_nothing()
    {
        Suite(Own(Good)).Accept([], null, 1);
        string[] before = Files();
        Suite(Own(Bad), Zdt(Good)).Accept([], null, 1).Refused.Should().BeTrue();
        Files().Should().Equal(before);

        Suite(Own(Bad), Zdt(Good)).Accept([], "It is\nsimpler: by far", 1).Written.Should().Be(2);
        SampleSources.Baselines(_scratch.Root).Should().OnlyContain(sample => sample.Reason == "It is simpler: by far");
    }

    [Test]
    public void A_crash_is_never_accepted()
    {
        Case crashing =
            Zdt(Good) with { Instance = new Instance(Problem.Create(Box.Uniform(1, 0, 1), 2, _ => throw new FormatException("Boom."))) };
        Acceptance acceptance = Suite(crashing).Accept([], "Please", 1);
        acceptance.Refused.Should().BeTrue();
        acceptance.Findings.Single().Detail.Should().Contain("Boom.");
    }

    [Test]
    public void A_filter_limits_what_is_written_and_which_orphans_go()
    {
        Suite(Zdt(Good, 3), Zdt(Good, 30), Zdt(Good, 4)).Accept(["nsga2", "*-n3*"], null, 1).Written.Should().Be(2);
        GateSuite fewer = Suite(Zdt(Good, 4));
        fewer.Orphans().Should().HaveCount(2);
        fewer.Accept(["n3"], null, 1).Deleted.Should().Be(1);
        fewer.Orphans().Should().ContainSingle().Which.Should().Contain("n30");
        FluentActions.Invoking(() => fewer.Accept(["zdt9"], null, 1)).Should().Throw<InputException>();
    }

    [TestCase("paretogate baseline 1", "paretogate baseline 2", "line 1: *Update ParetoGate*")]
    [TestCase("\nm: 2", "\n<<<<<<< HEAD\nm: 2", "line 10: *merge conflict*")]
    [TestCase("\n2 ", "\ntwo ", "line 23: The seed must be*")]
    public void A_damaged_baseline_is_refused_with_its_line(string right, string wrong, string message)
    {
        Suite(Zdt(Good)).Accept([], null, 1);
        FluentActions.Invoking(() => BaselineFile.Parse(Files()[0].Replace(right, wrong), "b")).Should()
            .Throw<InputException>().WithMessage("b, " + message);
    }

    private string[] Files() => [.. BaselineFile.PathsIn(_scratch.Root).Select(File.ReadAllText)];

    private GateSuite Suite(params Case[] cases) => new(cases, _scratch.Root, new GateOptions(), allSeeds: false);

    private static Case Zdt(Algorithm algorithm, int n = 5) => CaseOf(algorithm, new Problems.Zdt1(n));

    private Case Own(Algorithm algorithm) =>
        CaseOf(algorithm, Problem.Create(Box.Uniform(5, 0, 1), 2, x => [x[0] + 0 * _calls++, 1 - x[0] + x[1..].Sum()]));

    private static Case CaseOf(Algorithm algorithm, Problem problem) => new(algorithm, new Instance(problem))
    {
        Seeds = Seeds.Range(1, 21),
        Options = new RunOptions { Evaluations = 400 },
        Indicators = [IndicatorCatalogue.Find("igd-plus"), IndicatorCatalogue.Find("hv-normalized")],
    };
}
