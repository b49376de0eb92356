using ParetoGate.Experiments;

namespace ParetoGate.Unit.Compatibility;

/// <summary>The files in v1 are as a release wrote them, and must never be regenerated. Expected values are read off them by eye.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Test]
    public void A_baseline_opens_whole()
    {
        CaseSample baseline = BaselineFile.Read(Stored("baseline.txt"));
        (baseline.Name, baseline.IsDeterministic, baseline.Settings["evaluations"], baseline.Settings.Count)
            .Should().Be(("dms/zdt1-n2", true, "8000", 12));
        baseline.Runs.Should().Equal(new SeedResult(1, 1536, 512, "85a588b165ceb7b5", [0.004475747673696752, 0.7182598896005387]));
    }

    [Test]
    public void A_study_opens_and_finds_its_results_complete()
    {
        Study study = StudyFile.Read(Stored("study.json"), Catalogue.BuiltIn);
        study.Runs.Select(run => (run.Case.Name, run.Seed)).Should().Equal(("small/zdt1-n2", 1), ("small/zdt1-n2", 2));
        new StudyRunner(study, new ResultFolder(Stored("results"))).Missing(Shard.Whole).Should().BeEmpty();
    }

    [Test]
    public void Results_open_whole_and_give_their_measurements_again()
    {
        InstanceResults instance = new ResultSet(Stored("results")).Measured().Single();
        instance.Runs[0].Front[3].ToArray().Should().Equal(0.9976729148435584, 3.3238160058881583);
        instance.Runs[0].Record.Trace.Should().HaveCount(3);
        MeasurementsCsv.Rows(instance).Should().Equal(File.ReadLines(Stored("results/measurements.csv")).Skip(1));
        ToolRun.Of("report", Stored("results"), "--out", _scratch.Root).ShouldSucceed();
    }

    [Test]
    public void A_journal_opens_whole()
    {
        File.Copy(Stored("seed-1.journal"), _scratch.PathOf("journal"));
        using Journal journal = Journal.Open(_scratch.PathOf("journal"), new Problems.Zdt1(2));
        double[] f = new double[2];
        journal.Problem.Evaluate([0.10015090353378375, 0.7462168706168104], f, []);
        (f[1], journal.Count).Should().Be((6.836884404716992, 3));
    }

    [Test]
    public void An_external_programs_file_opens_whole()
    {
        if (Executables.OnPath("dotnet") is null) Assert.Ignore("The stored file names dotnet, which is not on the PATH.");
        using ExternalProblem problem = ExternalProblemFile.Read(Stored("program.json"), null);
        (problem.Name, problem.Concurrency, problem.ConstraintCount, problem.Goals[1]).Should().Be(("beam", 2, 2, Goal.Maximize));
    }

    private static string Stored(string file) => Repository.PathOf("suite/Unit/Compatibility/v1/" + file);
}
