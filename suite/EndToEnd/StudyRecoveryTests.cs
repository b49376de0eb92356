using System.Diagnostics;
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
        StoredResults.ShouldBeEqual(_scratch.PathOf(folder), _scratch.PathOf("local"));
    }
}
