using System.Runtime.InteropServices;
using System.Text.Json;
using ParetoGate.EndToEnd.Optimisers;

namespace ParetoGate.EndToEnd.Platforms;

/// <summary>The tool as one file, in a git repository with no C#, on a PATH with no dotnet.</summary>
public sealed class ExecutableTests : IDisposable
{
    private const string Committed = ".github/paretogate";

    private readonly ScratchFolder _scratch = new();

    private string Checkout => _scratch.PathOf("checkout");

    [SetUp]
    public void MakeARepository()
    {
        if (!OperatingSystem.IsLinux() || RuntimeInformation.OSArchitecture != Architecture.X64) Assert.Ignore("It needs Linux on x64.");
        if (Processes.FindOnPath("git") is null) Assert.Ignore("It needs git.");
        Directory.CreateDirectory(_scratch.PathOf("bin"));
        File.CreateSymbolicLink(_scratch.PathOf("bin/python3"), Processes.Python());
        File.CreateSymbolicLink(_scratch.PathOf("bin/git"), Processes.FindOnPath("git"));

        // A download is often renamed.
        File.Copy(ForeignBuilds.Executable("linux-x64"), _scratch.PathOf("bin/gate-tool"));
        Directory.CreateDirectory(Checkout);
        Git("init", "--quiet");
        Run(_scratch.PathOf("bin/gate-tool"), "init", "--python").ShouldSucceed();
    }

    public void Dispose() => _scratch.Dispose();

    [Test]
    public void The_DEAP_sample_is_accepted_passes_a_harmless_edit_and_fails_a_harmful_one()
    {
        OptimiserFixture.RequireModule("deap");
        File.Copy(Repository.PathOf("clients/python/deap.json"), InCheckout("optimiser.json"), overwrite: true);
        string sample = File.ReadAllText(Repository.PathOf("clients/python/deap_search.py"));
        File.WriteAllText(InCheckout("deap_search.py"), sample);
        File.WriteAllText(InCheckout("gate.json"), """
            { "algorithms": { "name": "optimiser.json", "options": { "population": 12 } },
              "problems": [{ "name": "zdt1", "n": 5 }, "tanaka"], "evaluations": 360, "seeds": 11 }
            """);
        Tool("gate", "gate.json", "--accept").ShouldSucceed().Output.Should().StartWith("Wrote 2 baselines");
        Commit();

        Edit("random.seed(run.seed)", "random.seed(run.seed + 1000)");
        Tool("gate", "gate.json").ShouldSucceed().Output.Should().Contain("2 changed");

        Edit("selNSGA2(parents + children", "selNSGA2(children");
        Finished harmful = Tool("gate", "gate.json");
        (harmful.ExitCode, harmful.Output.Contains("regressed")).Should().Be((1, true), harmful.Output);
        File.Exists(InCheckout("results/gate/gate/before-after.html")).Should().BeTrue();

        Tool("compare", "--against", "HEAD").ShouldSucceed().Output.Should().Contain("2 identical");
        Git("status", "--porcelain").Trim().Should().Be("M deap_search.py");
        File.ReadAllText(InCheckout(".github/workflows/gate.yml")).Should()
            .ContainAll($"run: {Committed} gate gate.json", $"run: {Committed} compare --against").And.NotContain("://");

        void Edit(string found, string written)
        {
            sample.Should().Contain(found);
            File.WriteAllText(InCheckout("deap_search.py"), sample.Replace(found, written, StringComparison.Ordinal));
        }
    }

    /// <summary>Stand-ins for Slurm's clients keep the array's script, which is then run as its one task.</summary>
    [Test]
    public void A_submitted_task_runs_frozen_copies_of_the_tool_and_the_optimiser()
    {
        Client("scontrol", "echo 'MaxArraySize = 10'");
        Client("squeue", "");
        Client("sbatch", """case "$*" in *--array*) /bin/cat > task.sh;; *) /bin/cat > /dev/null;; esac; echo 7""");
        File.WriteAllText(InCheckout("small.json"), """
            { "algorithms": "optimiser.json", "problems": "zdt1", "evaluations": 200, "seeds": 2 }
            """);
        Tool("run", "small.json", "--out", "local").ShouldSucceed();
        Finished submitted = Tool("submit", "small.json", "--slurm", "--tasks", "1", "--out", "far", "--json").ShouldSucceed();
        JsonElement.Parse(submitted.Output).GetProperty("tasks").Deserialize<int[]>().Should().Equal(1);

        File.WriteAllText(InCheckout("optimiser.py"), "raise SystemExit('half edited')");
        File.Delete(InCheckout(Committed));
        Run("/bin/sh", "-c", "SLURM_ARRAY_TASK_ID=1 /bin/sh task.sh").ShouldSucceed();
        StoredResults.ShouldBeEqual(InCheckout("far"), InCheckout("local"));
    }

    private string InCheckout(string path) => Path.Combine(Checkout, path);

    private void Client(string name, string line) =>
        Processes.Run("chmod", Checkout, ["+x", _scratch.Write("bin/" + name, $"#!/bin/sh\n{line}\n")]).ShouldSucceed();

    private string Git(params string[] arguments) => Run(_scratch.PathOf("bin/git"), arguments).ShouldSucceed().Output;

    private void Commit()
    {
        Git("add", "--all");
        string[] settings = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
        Git([.. settings, "commit", "--quiet", "--message", "Test"]);
    }

    private Finished Tool(params string[] arguments) => Run(InCheckout(Committed), arguments);

    private Finished Run(string program, params string[] arguments)
    {
        Dictionary<string, string> bare = new() { ["PATH"] = _scratch.PathOf("bin"), ["DOTNET_ROOT"] = "", ["GITHUB_STEP_SUMMARY"] = "" };
        return Processes.Run(program, Checkout, arguments, bare);
    }
}
