using ParetoGate.Experiments;

namespace ParetoGate.Unit.Studies;

public sealed class SubmissionTests : IDisposable
{
    private readonly Study _study = StudyFileTests.Parse("""{ "algorithms": "nsga2", "problems": "zdt1", "evaluations": 200, "seeds": 8 }""");
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Test]
    public void Only_shards_that_are_neither_finished_nor_queued_are_submitted()
    {
        var runner = new StudyRunner(_study, new ResultFolder(_scratch.Root));
        runner.Run(runner.Missing(new Shard(2, 4)), 1, _ => { }, CancellationToken.None);
        string name = new Submission(_study, _scratch.Root, 4, []).ArrayJob([1], [], []).Options[0].Split('=')[1];
        QueuedJob[] queue = [new("70", 4, name), new("71", 1, "another-job")];

        var again = new Submission(_study, _scratch.Root, 4, queue);
        again.TasksToSubmit().Should().Equal(1, 3);
        again.ReportJob("72", [], []).Options.Should().Contain("--dependency=afterany:70:72");
        FluentActions.Invoking(() => new Submission(_study, _scratch.Root, 3, queue).TasksToSubmit())
            .Should().Throw<InputException>().WithMessage("Job 70*");
    }

    [Test]
    public void A_users_text_is_one_word_of_the_script() =>
        new Submission(_study, _scratch.Root, 4, []).ArrayJob([1], ["run", "it's $(date).json"], []).Script
            .Should().EndWith("exec run 'it'\\''s $(date).json' --shard \"$SLURM_ARRAY_TASK_ID/4\"\n");

    [Test]
    public void Tasks_are_written_as_ranges() => Submission.Ranges([1, 2, 3, 7, 9, 10]).Should().Be("1-3,7,9-10");

    [TestCase("MaxArraySize            = 1001", 1000)]
    [TestCase("MaxArraySize = 5000\nSchedulerParameters = bf_window=1,max_array_tasks=300", 300)]
    [TestCase("MaxArraySize = 0", -1)]
    public void The_array_limit_is_read_from_the_configuration(string configuration, int limit) =>
        Slurm.ArrayLimit(configuration).Should().Be(limit);
}
