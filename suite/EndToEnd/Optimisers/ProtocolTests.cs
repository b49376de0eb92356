using System.Diagnostics;
using System.Globalization;
using ParetoGate.Experiments;
using ParetoGate.Problems;
using ParetoGate.Unit;

namespace ParetoGate.EndToEnd.Optimisers;

/// <summary>A program that speaks the protocol by itself, well or badly.</summary>
public sealed class ProtocolTests : OptimiserFixture
{
    private const string Script = "misbehave.py";

    private int[] Started => [.. File.ReadLines(Scratch.PathOf("processes.txt")).Select(id => int.Parse(id, CultureInfo.InvariantCulture))];

    [SetUp]
    public void CopyTheProgram() => File.Copy(Repository.PathOf("suite/EndToEnd/Optimisers/" + Script), Scratch.PathOf(Script));

    [TestCase("crash", "exited with code 1*ValueError: no such operator")]
    [TestCase("orphan", "exited with code 3")]
    [TestCase("quit", "exited with code 0")]
    [TestCase("hang", "no message within its 'timeout' of 3 s*still thinking")]
    [TestCase("empty", "empty batches in a row")]
    [TestCase("greedy", "after the budget was gone")]
    [TestCase("huge", "past the limit of 64 MB")]
    [TestCase("nan", "holds NaN")]
    [TestCase("invented", "had not evaluated: (0, 0)")]
    public void A_fault_is_a_failed_run_with_its_standard_error_and_the_next_run_gets_a_new_process(string fault, string cause)
    {
        Run(WriteStudy(fault)).ExitCode.Should().Be(1);
        RunRecord[] records = Records();
        records.Select(record => record.Evaluations).Should().Equal(300, null, 300, 300);
        records[1].Error.Should().Match($"misbehave *{cause}*").And.Contain("about to go wrong");
        Started.Should().HaveCount(fault == "orphan" ? 3 : 2);
        ShouldAllHaveEnded();
    }

    [TestCase("none", 1)]
    [TestCase("linger", 1)]
    [TestCase("once", 4)]
    [TestCase("twice", 4)]
    public void A_process_is_reused_if_it_can_be_and_none_is_left(string habit, int processes)
    {
        Run(WriteStudy(habit)).ShouldSucceed();
        Records().Select(record => record.Evaluations).Should().Equal(300, 300, 300, 300);
        Started.Should().HaveCount(processes);
        ShouldAllHaveEnded();
    }

    [Test]
    public void The_result_is_the_programs_choice_or_else_the_best_of_all_that_it_evaluated()
    {
        List<double[]> seen = [];
        Problem problem = Problem.Create(Box.Uniform(2, 0, 1), 2, x =>
        {
            seen.Add([x[0], x[0] - x[1]]);
            return seen[^1];
        }, goals: [Goal.Minimize, Goal.Maximize]);
        WriteStudy("none");
        using var optimiser = ExternalAlgorithm.Load(Scratch.PathOf("misbehave.json"));

        Result all = optimiser.Solve(problem, evaluations: 100);
        double[][] best = [.. seen.Where(a => !seen.Any(b => b != a && b[0] <= a[0] && b[1] >= a[1])).OrderBy(f => f[0])];
        all.Solutions.Select(solution => solution.Objectives).Should().BeEquivalentTo(best, options => options.WithStrictOrdering());
        seen.Should().HaveCount(100);
        optimiser.WithOption("fault", "first").Solve(problem, evaluations: 100).Solutions.Single().Objectives.Should().Equal(seen[0]);
    }

    [Test]
    public void A_cancelled_run_gives_its_front_so_far_and_ends_the_process()
    {
        WriteStudy("hang");
        using var optimiser = ExternalAlgorithm.Load(Scratch.PathOf("misbehave.json"));
        using var cancellation = new CancellationTokenSource();
        var options = new RunOptions { Seed = 2, Cancellation = cancellation.Token, OnProgress = _ => cancellation.CancelAfter(200) };
        Result result = optimiser.Solve(new Zdt1(2), options);
        (result.StopReason, result.Evaluations, result.IsFeasible).Should().Be((StopReason.Cancelled, 10, true));
        ShouldAllHaveEnded();
    }

    [Test]
    public void Shards_give_the_runs_of_the_whole_with_traces_and_an_edit_is_not_answered_from_them()
    {
        string study = WriteStudy("none");
        Run(study).ShouldSucceed();
        Records()[0].Trace.Select(checkpoint => checkpoint.Evaluations).Should().Equal(10, 110, 210, 300);
        Records()[0].Trace.Select(checkpoint => checkpoint.Value).Should().BeInDescendingOrder();

        string parts = Scratch.PathOf("parts");
        foreach (string shard in (string[])["2/2", "1/2"]) ToolRun.Of("run", study, "--out", parts, "--shard", shard).ShouldSucceed();
        ToolRun.Of("report", parts).ShouldSucceed();
        StoredResults.ShouldBeEqual(parts, Scratch.PathOf("out"));

        Run(study).ShouldSucceed().Error.Should().Contain("0 of 4 runs to do");
        File.AppendAllText(Scratch.PathOf(Script), "# An edit.\n");
        Run(study).ShouldRefuse("from other settings", "program");
    }

    [Test]
    public void The_gate_compares_across_edits()
    {
        string study = WriteStudy("none", seeds: 11);
        Gate(study, "--accept").ShouldSucceed();
        File.AppendAllText(Scratch.PathOf(Script), "# An edit.\n");
        Gate(study, "--exact").ShouldSucceed();
        Gate(study, "--accept").Output.Should().StartWith("Wrote 0 baselines");

        // Only a seed beyond the first few shows this fault.
        string script = File.ReadAllText(Scratch.PathOf(Script));
        Scratch.Write(Script, script.Replace("run[\"seed\"] == 2", "run[\"seed\"] == 9", StringComparison.Ordinal)
            .Replace("fault = run[\"options\"][\"fault\"]", "fault = 'crash'", StringComparison.Ordinal));
        Gate(study).Output.Should().ContainAll("1 crashed", "Seed 9 failed", "ValueError: no such operator");
    }

    [Test]
    public void A_program_that_cannot_be_seeded_is_gated_by_statistics()
    {
        // The draws are fresh each time, so the rate of false alarms is set low enough never to be seen.
        string[] sure = ["--false-alarm-rate", "1e-7"];
        Gate(WriteStudy("unseeded", seeds: 21), "--accept").ShouldSucceed();
        Gate(WriteStudy("unseeded", seeds: 21), sure).ShouldSucceed().Output.Should().Contain("1 changed");
        Gate(WriteStudy("unseeded", seeds: 21, reach: 1), sure).Output.Should().Contain("1 regressed");
    }

    private string WriteStudy(string fault, int seeds = 4, double reach = 0.01)
    {
        Describe(Script, $$""" "timeout": {{(fault == "hang" ? 3 : 60)}}, "options": { "fault": "{{fault}}", "reach": 1 } """);
        return Scratch.Write("study.json", $$"""
            { "algorithms": { "name": "misbehave.json", "options": { "reach": {{Numbers.Format(reach)}} } },
              "problems": { "name": "zdt1", "n": 2 }, "evaluations": 300, "seeds": {{seeds}} }
            """);
    }

    private ToolRun Run(string study) => ToolRun.Of("run", study, "--out", Scratch.PathOf("out"), "--threads", "1");

    private ToolRun Gate(string study, params string[] more) =>
        ToolRun.Of(["gate", study, "--baselines", Scratch.PathOf("baselines"), "--out", Scratch.PathOf("gate"), .. more]);

    private RunRecord[] Records() => [.. new ResultFolder(Scratch.PathOf("out")).ReadRecords("zdt1-n2")];

    private void ShouldAllHaveEnded() => Assert.That(() => Started.Where(IsRunning), Is.Empty.After(10_000, 50));

    /// <summary>An orphan that was killed stays listed, with no memory, until something reaps it.</summary>
    private static bool IsRunning(int id)
    {
        try
        {
            using Process process = Process.GetProcessById(id);
            return process.WorkingSet64 > 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}
