using System.Text.Json;
using ParetoGate.Algorithms;
using ParetoGate.Problems;

namespace ParetoGate.EndToEnd.Platforms;

/// <summary>The tool, published for other systems, and the study that each must run to the same bits as this one.</summary>
[SetUpFixture]
[FixtureLifeCycle(LifeCycle.SingleInstance)]
public sealed class ForeignBuilds
{
    private static readonly Lazy<ScratchFolder> Home = new(() => new ScratchFolder());
    private static readonly Lazy<string> NativeResults = new(RunHere);
    private static readonly Dictionary<string, string> Published = [];

    private static IEnumerable<string> AlgorithmNames => AlgorithmCatalogue.All.Select(algorithm => algorithm.Name);

    /// <summary>The folder of a self-contained build. Nothing is written into the checkout, which other tests are building.</summary>
    internal static string Publish(string project, string runtime)
    {
        lock (Published)
        {
            string name = $"{Path.GetFileNameWithoutExtension(project)}-{runtime}";
            if (Published.TryGetValue(name, out string known)) return known;
            string[] arguments =
            [
                "publish", project, "--configuration", "Debug", "--runtime", runtime, "--self-contained", "-p:RunAnalyzers=false",
                "--artifacts-path", Home.Value.PathOf("artifacts"), "--output", Home.Value.PathOf(name),
            ];
            Processes.Run("dotnet", Repository.Root, arguments).ShouldSucceed();
            return Published[name] = Home.Value.PathOf(name);
        }
    }

    /// <summary>The tool as one file, by the command that users are given. It shares the libraries that the other builds compile.</summary>
    internal static string Executable(string runtime)
    {
        lock (Published)
        {
            string folder = Home.Value.PathOf("executables");
            string path = Path.Combine(folder, runtime, "paretogate");
            if (File.Exists(path)) return path;
            string[] arguments =
            [
                "msbuild", "tools/Cli", "-t:Executables", $"-p:Systems={runtime}", "-p:ExecutablesConfiguration=Debug",
                $"-p:ExecutablesFolder={folder}", $"-p:ExecutablesScratch={Home.Value.PathOf("artifacts")}",
            ];
            Processes.Run("dotnet", Repository.Root, arguments).ShouldSucceed();
            return path;
        }
    }

    /// <summary>Runs the sample with a foreign tool, which is given its arguments, and compares every front and measurement.</summary>
    internal static void ShouldGiveTheSameBits(ScratchFolder folder, Func<string[], Finished> runTool)
    {
        folder.Write("sample.json", Sample());
        string[] run = ["run", "sample.json", "--out", "results"];
        Finished finished = runTool(run);

        // A crash of the emulator says nothing about the bits, and the study carries on from it. A run that fails is not tried again.
        if (finished.ExitCode is not (0 or 1))
        {
            TestContext.Progress.WriteLine($"The emulated tool ended with code {finished.ExitCode}, and is resumed once. {finished.Error}");
            finished = runTool(run);
        }

        finished.ShouldSucceed();
        StoredResults.ShouldBeEqual(folder.PathOf("results"), NativeResults.Value);
    }

    [OneTimeTearDown]
    public void Delete()
    {
        if (Home.IsValueCreated) Home.Value.Dispose();
    }

    private static string RunHere()
    {
        Home.Value.Write("sample.json", Sample());
        Processes.RunTool(Home.Value.Root, "run", "sample.json", "--out", "native").ShouldSucceed();
        IEnumerable<string> ran = Directory.GetDirectories(Home.Value.PathOf("native/runs")).SelectMany(Directory.GetDirectories);
        ran.Select(Path.GetFileName).Should().Contain(AlgorithmNames);
        return Home.Value.PathOf("native");
    }

    /// <summary>
    /// Every algorithm with two objectives, with three, with constraints and with mixed variables, and every problem. The budgets
    /// are short, since emulation is slow and one differing bit shows within a few generations.
    /// </summary>
    private static string Sample() => $$"""
        { "seeds": 1, "referenceSize": 50, "indicators": ["igd-plus", "hv-normalized", "epsilon-additive"],
          "groups": [
            { "algorithms": [{{string.Join(", ", AlgorithmNames.Select(Shortened))}}], "evaluations": 600,
              "problems": [{ "name": "uf4", "n": 5, "referencePoints": [[0.3, 0.6]] }, { "name": "dtlz2", "n": 6 }, "srinivas", "re22"] },
            { "algorithms": { "name": "nsga2", "label": "each" }, "evaluations": 200,
              "problems": {{JsonSerializer.Serialize(ProblemCatalogue.ProblemNames)}} }] }
        """;

    /// <summary>A point that a model proposes costs as much as a thousand others.</summary>
    private static string Shortened(string algorithm) => algorithm switch
    {
        "surrogate" => """{ "name": "surrogate", "evaluations": 32 }""",
        "auto" => """{ "name": "auto", "options": { "model": 0 } }""",
        _ => $"\"{algorithm}\"",
    };
}
