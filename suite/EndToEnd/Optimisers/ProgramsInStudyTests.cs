using ParetoGate.Algorithms;
using ParetoGate.Experiments;

namespace ParetoGate.EndToEnd.Optimisers;

public sealed class ProgramsInStudyTests : OptimiserFixture
{
    [Test]
    [Platform("Linux")]
    public void A_study_from_code_takes_a_program_as_its_problem_and_as_its_optimiser_and_ends_both()
    {
        File.Copy(Repository.PathOf("suite/EndToEnd/External/simulator.py"), Scratch.PathOf("simulator.py"));
        File.Copy(Repository.PathOf("suite/EndToEnd/Optimisers/misbehave.py"), Scratch.PathOf("misbehave.py"));
        var model = ExternalProblem.Load(Describe("simulator.py", """
            "variables": [{ "name": "a", "lower": 0, "upper": 1 }, { "name": "b", "lower": 0, "upper": 1 }],
            "objectives": ["cost", { "name": "life", "direction": "maximize" }]
            """));
        var search = ExternalAlgorithm.Load(Describe("misbehave.py", """ "options": { "fault": "none", "reach": 1 } """));
        Study study = new("programs", [search, search.WithOption("fault", "crash"), new Nsga2()], [model]) { Evaluations = 40, Seeds = 2 };

        ResultSet results = study.Invoking(s => s.Run(Scratch.PathOf("out"), threads: 1, log: TextWriter.Null))
            .Should().Throw<StudyFailedException>().WithMessage("1 of 6 runs failed. misbehave-fault-crash/*seed 2*no such operator*")
            .Which.Results;

        results.Runs.Where(run => run.Evaluations == 40).CountBy(run => run.Algorithm).Select(count => (count.Key, count.Value))
            .Should().Equal(("misbehave-fault-none", 2), ("misbehave-fault-crash", 1), ("nsga2", 2));
        string[] started = [.. File.ReadLines(Scratch.PathOf("pids")), .. File.ReadLines(Scratch.PathOf("processes.txt"))];
        Assert.That(() => started.Where(id => Directory.Exists($"/proc/{id}")), Is.Empty.After(20_000, 50));
    }
}
