using System.Text.Json;
using ParetoGate.Algorithms;

namespace ParetoGate.EndToEnd;

/// <summary>The sample of regression cases, which has every algorithm and every problem, must match its baselines bit for bit.</summary>
public sealed class SameBitsTests
{
    private static readonly Lazy<string> Debug = new(() => Build("Debug"));

    [TestCase("DOTNET_EnableAVX512=0")]
    [TestCase("DOTNET_EnableAVX2=0")]
    [TestCase("DOTNET_EnableHWIntrinsic=0")]
    [TestCase("GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA")]
    [TestCase("GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA DOTNET_EnableAVX2=0")]
    [TestCase("LC_ALL=de_DE.UTF-8")]
    [TestCase("DOTNET_PROCESSOR_COUNT=1")]
    [TestCase("DOTNET_PROCESSOR_COUNT=2")]
    [TestCase("DOTNET_TC_QuickJit=1 DOTNET_TieredPGO=1")]
    public void In_a_debug_build_with(string settings) => CheckSample(Debug.Value, settings);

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
        Processes.Run("dotnet", Repository.Root, ["build", "suite/Regression", "--configuration", configuration]).ShouldSucceed();
        return Repository.PathOf($"suite/Regression/bin/{configuration}/net10.0/ParetoGate.Regression.dll");
    }

    private static void CheckSample(string assembly, string settings)
    {
        // Only the test host gets the settings: the SDK itself is slow without intrinsics, and would answer in German.
        IEnumerable<string> environment = $"{settings} PARETOGATE_GATE=exact".Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(pair => new[] { "--environment", pair });
        string[] arguments = ["test", assembly, "--filter", "TestCategory=sample", .. environment];
        Processes.Run("dotnet", Repository.Root, arguments, new Dictionary<string,
            string>
        { ["GITHUB_STEP_SUMMARY"] = "", ["DOTNET_CLI_UI_LANGUAGE"] = "en" })
            .ShouldSucceed().Output.Should().MatchRegex(@"Passed:\s+\d{2,}");
    }
}
