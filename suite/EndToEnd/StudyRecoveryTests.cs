using System.Diagnostics;
using System.Text.Json;
using ParetoGate.Experiments;

namespace ParetoGate.EndToEnd;

public sealed class StudyRecoveryTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Test]
    public void Twenty_kills_lose_no_finished_run_and_corrupt_no_file()
    {
        WriteStudy(evaluations: 1000, seeds: 400);
        var random = new Rng(1);
        Dictionary<string, DateTime> finished = [];
        for (int kill = 0; kill < 20; kill++)
        {
            using Process tool = Processes.Start(
                "dotnet", _scratch.Root, [Processes.Tool, "run", "study.json", "--out", "killed", "--threads", "2"]);

            // Waiting for a new record puts the kill among the writes, and not in the start-up.
            Assert.That(() => Records("killed").Length > finished.Count, Is.True.After(60_000, 2));
            Thread.Sleep(random.NextInt(15));
            tool.Kill();
            tool.WaitForExit();

            // Loading checks every record, and every front against its digest.
            var results = new ResultSet(_scratch.PathOf("killed"));
            results.Instances.Sum(key => results.Load(key).Runs.Count).Should().Be(Records("killed").Length);
            finished.Where(pair => File.GetLastWriteTimeUtc(pair.Key) != pair.Value).Should().BeEmpty();
            finished = Records("killed").ToDictionary(path => path, File.GetLastWriteTimeUtc);
        }

        Processes.RunTool(_scratch.Root, "run", "study.json", "--out", "killed").ShouldSucceed();
        ShouldEqualALocalRun("killed");
    }

    [Test]
    [NonParallelizable]
    public void A_study_through_slurm_with_a_task_cancelled_and_resubmitted_equals_a_local_run()
    {
        if (Environment.GetEnvironmentVariable("PARETOGATE_TEST_SLURM") != "1")
            Assert.Ignore("It needs a Slurm that it may submit to: start one with .ci/slurm, or set PARETOGATE_TEST_SLURM=1.");
        WriteStudy(evaluations: 5000, seeds: 6);
        const string folder = "it's 100% $(on) slurm";
        JsonElement Submit(params string[] more) => JsonElement.Parse(Processes
            .RunTool(_scratch.Root,
            ["submit", "study.json", "--slurm", "--out", folder, "--partition", "test", "--time", "5", "--json", .. more])
            .ShouldSucceed().Output);
        static int[] Tasks(JsonElement submitted) => submitted.GetProperty("tasks").Deserialize<int[]>();
        string Client(string name, params string[] arguments) => Processes.Run(name, _scratch.Root, arguments).ShouldSucceed().Output;
        void Drain() => Assert.That(() => Client("squeue", "--noheader", "--me"), Is.Empty.After(180_000, 250));

        // The test cluster allows arrays of four. Holding the jobs makes sure that the task is cancelled before it has run.
        Tasks(Submit("--dry-run")).Should().Equal(1, 2, 3, 4);
        Directory.Exists(_scratch.PathOf(folder)).Should().BeFalse();
        JsonElement first = Submit("--sbatch", "begin=now+3600");
        Tasks(Submit()).Should().BeEmpty("every task is queued");
        string[] ids = first.GetProperty("ids").Deserialize<string[]>();
        Client("scancel", $"{ids[0]}_3");
        Client("scontrol", "update", $"JobId={ids[0]}_[1,2,4]", "StartTime=now");
        Client("scontrol", "update", $"JobId={ids[1]}", "StartTime=now");
        Drain();
        Records(folder).Should().HaveCount(18);

        Tasks(Submit()).Should().Equal(3);
        Drain();
        Tasks(Submit()).Should().BeEmpty();
        File.Exists(_scratch.PathOf($"{folder}/report/index.html")).Should().BeTrue();
        ShouldEqualALocalRun(folder);
    }

    private void WriteStudy(int evaluations, int seeds) => _scratch.Write("study.json", $$"""
        { "algorithms": ["nsga2", "nsma"], "problems": [{ "name": "uf1", "n": [5, 8] }], "evaluations": {{evaluations}}, "seeds": {{seeds}},
          "indicators": ["igd-plus", "purity"] }
        """);

    private string[] Records(string folder) =>
        Directory.Exists(_scratch.PathOf(folder))
            ? Directory.GetFiles(_scratch.PathOf(folder), "seed-*.json", SearchOption.AllDirectories)
            : [];

    private void ShouldEqualALocalRun(string folder)
    {
        Processes.RunTool(_scratch.Root, "run", "study.json", "--out", "local").ShouldSucceed();
        IEnumerable<string> files = Records("local")
            .Select(path => Path.GetRelativePath(_scratch.PathOf("local"), Path.ChangeExtension(path, ".csv")));
        string Text(string root, string file) => File.ReadAllText(Path.Combine(_scratch.PathOf(root), file));
        files.Append("measurements.csv").Where(file => Text(folder, file) != Text("local", file)).Should().BeEmpty();
    }
}
