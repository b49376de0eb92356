using System.Text.RegularExpressions;
using ParetoGate.Experiments;

namespace ParetoGate.EndToEnd.Optimisers;

public sealed partial class PythonClientTests : OptimiserFixture
{
    private static readonly Variable[] EveryKind =
    [
        Variable.Real("length", 0, 1),
        Variable.Log("rate", 1e-7, 1),
        Variable.Integer("ribs", 0, 12),
        Variable.Binary("coated"),
        Variable.Listed("gauge", 0.5, 0.63, 1),
        Variable.Choice("alloy", "steel", "brass", "Eiche, geölt"),
    ];

    /// <summary>It fails for brass, and needs six ribs.</summary>
    private static readonly Problem Part = Problem.Create(Box.Of(EveryKind), 2, inequalities: 1, function: x =>
    {
        double waste = x[5] == 1 ? double.NaN : x[1] + x[2] / 12 + x[3] + x[4];
        return [x[0] + waste, 1 - x[0] + waste, 6 - x[2]];
    });

    [SetUp]
    public void CopyTheClient() => CopyFromClient("paretogate.py");

    [Test]
    public void Prints_and_child_processes_cannot_reach_the_protocol()
    {
        Result result = Solve("""
            print("no line end", end="", flush=True)
            import paretogate, os, subprocess, sys
            print({"at": "import"}, flush=True)

            def search(run):
                print('{"result": null}', flush=True)
                os.write(1, b"{from C")
                subprocess.run([sys.executable, "-c", "import sys; print('{', sys.stdin.read())"])
                while True:
                    run.evaluate([[v.at(run.remaining / 21) for v in run.variables]])

            paretogate.serve(search)
            """);
        result.Evaluations.Should().Be(20);
    }

    [Test]
    public void Points_may_be_numpy_values_or_dicts_and_answers_tell_of_failures_and_violations()
    {
        RequireModule("numpy");
        Result result = Solve("""
            import paretogate, math, numpy as np

            def search(run):
                assert [v.kind for v in run.variables] == ["real", "real", "integer", "binary", "listed", "choice"]
                assert [v.at(1) for v in run.variables] == [1, 1, 12, 1, 1, "Eiche, geölt"]
                assert [v.at(0) for v in run.variables[2:]] == [0, 0, 0.5, "steel"] and math.isclose(run.variables[1].at(3 / 7), 1e-4)
                good = [np.float32(0.5), np.float64(1), np.int64(6), np.bool_(False), 0.5, np.str_("steel")]
                named = dict(zip([v.name for v in run.variables], good))
                met, missed, failed = run.evaluate([np.array(good, dtype=object), {**named, "ribs": 4}, {**named, "alloy": "brass"}])
                assert met == ([2.5, 2.5], [0], 0, False) and missed.violation == 2 and failed.failed and failed.f == [math.inf] * 2
                return np.array([good], dtype=object)

            paretogate.serve(search)
            """);
        result.Solutions.Single().Variables.Should().Equal(0.5, 1, 6, 0, 0.5, 0);
    }

    [TestCase("deap", "")]
    [TestCase("optuna", "nsga2")]
    [TestCase("optuna", "tpe")]
    public void A_sample_takes_every_kind_of_variable_and_repeats_itself_from_its_seed(string library, string sampler)
    {
        RequireModule(library);
        CopyFromClient($"{library}_search.py");
        string options = library == "deap"
            ? """ "options": { "population": 12 } """
            : $$""" "options": { "sampler": "{{sampler}}", "arguments": {}, "trials": null } """;
        using var sample = ExternalAlgorithm.Load(Describe($"{library}_search.py", options));
        Result[] results = [sample.Solve(Part, 80), sample.Solve(Part, 80, seed: 2), sample.Solve(Part, 80)];
        results.Should().OnlyContain(result => result.Evaluations == 80 && result.IsFeasible && result.FailedEvaluations > 0);
        results[0].Front.Digest().Should().Be(results[2].Front.Digest()).And.NotBe(results[1].Front.Digest());
    }

    [Test]
    public void Optuna_and_DEAP_beside_our_own_give_one_report()
    {
        RequireModule("optuna");
        RequireModule("deap");
        CopyFromClient("rivals.json", "optuna.json", "optuna_search.py", "deap.json", "deap_search.py");
        Tool("run", "rivals.json", "--out", "out").ShouldSucceed();

        File.ReadAllText(Scratch.PathOf("out/report/index.html")).Should().ContainAll("nsga2", "deap", "optuna");
        RunRecord[] runs = [.. new ResultFolder(Scratch.PathOf("out")).ReadRecords("zdt1-n5")];
        runs.Should().HaveCount(15).And.OnlyContain(run => run.Evaluations == 600);
        foreach (IGrouping<string, RunRecord> own in runs.GroupBy(run => run.Algorithm))
        {
            double Mean(Index checkpoint) => own.Average(run => run.Trace[checkpoint].Value);
            Mean(^1).Should().BeLessThan(Mean(0) / 2, "{0} should get well beyond its first points", own.Key);
        }
    }

    [Test]
    public void The_manuals_page_runs_as_written()
    {
        if (OperatingSystem.IsWindows()) Assert.Ignore("Its commands are for a POSIX shell.");
        File.Delete(Scratch.PathOf("paretogate.py"));
        string commands = $"paretogate() {{ dotnet {SafeText.ShellWord(Processes.Tool)} \"$@\"; }}\n";
        commands += $"PATH={SafeText.ShellWord(Path.GetDirectoryName(Processes.Python()))}:$PATH\nunset GITHUB_STEP_SUMMARY\n";
        foreach (Match block in Block().Matches(File.ReadAllText(Repository.PathOf("docs/optimisers.md"))))
        {
            // A block that is a file names itself in its first line.
            string text = block.Groups["text"].Value;
            string file = text.Split('\n')[0].TrimStart('#', '/', ' ');
            commands += block.Groups["language"].Value == "sh" ? text : $"cat > {SafeText.ShellWord(file)} <<'END'\n{text}END\n";
        }

        Finished finished = Processes.Run("sh", Scratch.Root, ["-ec", commands]).ShouldSucceed();
        finished.Output.Should().ContainAll("Wrote 3 baselines", "passed. 3 identical");
        Directory.GetFiles(Scratch.Root, "index.html", SearchOption.AllDirectories).Should().ContainSingle();
    }

    [GeneratedRegex(@"^```(?<language>python|jsonc|sh)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    private Result Solve(string script)
    {
        Scratch.Write("search.py", script);
        using var optimiser = ExternalAlgorithm.Load(Describe("search.py", """ "timeout": 60 """));
        return optimiser.Solve(Part, evaluations: 20);
    }
}
