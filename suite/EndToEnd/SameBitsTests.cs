using System.Text.Json;
using ParetoGate.Algorithms;

namespace ParetoGate.EndToEnd;

/// <summary>The sample of regression cases, which has every algorithm and every problem, must match its baselines bit for bit.</summary>
public sealed class SameBitsTests
{
    private static readonly Lazy<string> Debug = new(() => Build("Debug"));

    /// <summary>Settings that cannot hide each other share a run, since most of its time goes to compiling.</summary>
    [TestCase("DOTNET_EnableAVX512=0 LC_ALL=de_DE.UTF-8 DOTNET_PROCESSOR_COUNT=1")]
    [TestCase("DOTNET_EnableAVX2=0 DOTNET_PROCESSOR_COUNT=2")]
    [TestCase("GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA DOTNET_TC_QuickJit=1 DOTNET_TieredPGO=1")]
    public void In_a_debug_build_with(string settings) => CheckSample(Debug.Value, settings);

    /// <summary>These take minutes over the whole sample, so they leave out the cases that are there for their problem alone.</summary>
    [TestCase("DOTNET_EnableHWIntrinsic=0")]
    [TestCase("GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA DOTNET_EnableAVX2=0")]
    public void In_software_with(string settings) => CheckSample(Debug.Value, settings, "TestCategory=sample&TestCategory!=nsga2");

    [Test]
    [NonParallelizable]
    public void In_a_release_build() => CheckSample(Build("Release"), "");

    /// <summary>The installed tool is precompiled and gets two threads, and this process is neither.</summary>
    [Test]
    public void In_the_precompiled_tool()
    {
        foreach (Algorithm algorithm in AlgorithmCatalogue.All)
        {
            int budget = algorithm is Surrogate ? 100 : 3000;
            string[] solve = ["solve", "--algorithm", algorithm.Name, "--problem", "uf4", "--evaluations",
                $"{budget}", "--threads", "2", "--indicator", "igd", "--json"];
            JsonElement.Parse(Processes.Run(LocalPackages.Tool, LocalPackages.Feed, solve).ShouldSucceed().Output)
                .GetProperty("digest").GetString()
                .Should().Be(algorithm.Solve(new Problems.Uf4(), budget).Front.Digest(), algorithm.Name);
        }
    }

    private static string Build(string configuration)
    {
        string[] build = ["build", "suite/Regression", "--configuration", configuration];
        if (configuration == "Release") build = [.. build, "-p:RunAnalyzers=false"];
        Processes.Run("dotnet", Repository.Root, build).ShouldSucceed();
        return Repository.PathOf($"suite/Regression/bin/{configuration}/net10.0/ParetoGate.Regression.dll");
    }

    private static void CheckSample(string assembly, string settings, string filter = "TestCategory=sample")
    {
        // Only the test host gets the settings: the SDK itself is slow without intrinsics, and would answer in German.
        IEnumerable<string> environment = $"{settings} PARETOGATE_GATE=exact".Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(pair => new[] { "--environment", pair });
        string[] arguments = ["test", assembly, "--filter", filter, .. environment];
        var plainOutput = new Dictionary<string, string> { ["GITHUB_STEP_SUMMARY"] = "", ["DOTNET_CLI_UI_LANGUAGE"] = "en" };
        Processes.Run("dotnet", Repository.Root, arguments, plainOutput).ShouldSucceed().Output.Should().MatchRegex(@"Passed:\s+\d{2,}");
    }
}
