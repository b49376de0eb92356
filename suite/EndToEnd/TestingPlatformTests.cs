namespace ParetoGate.EndToEnd;

/// <summary>The project that init makes, under Microsoft.Testing.Platform. PackageTests has it under VSTest.</summary>
public sealed class TestingPlatformTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Test]
    public void The_properties_and_targets_work_and_a_moved_checkout_uses_its_own_baselines()
    {
        LocalPackages.AddFeed(_scratch);
        string checkout = _scratch.PathOf("first");
        _scratch.Write("first/global.json", """{ "test": { "runner": "Microsoft.Testing.Platform" } }""");
        var quiet = new Dictionary<string, string> { ["GITHUB_STEP_SUMMARY"] = "", ["DOTNET_CLI_UI_LANGUAGE"] = "en" };
        Finished Dotnet(params string[] arguments) => Processes.Run("dotnet", checkout, arguments, quiet);
        Finished Tool(params string[] arguments) => Processes.Run(LocalPackages.Tool, checkout, arguments, quiet);
        Finished Test(params string[] more) =>
            Dotnet(["test", "--project", "GateTests", "--filter", "Name=archive-search/depot-n4", .. more]);

        Tool("init").ShouldSucceed();
        Dotnet("build", "GateTests", "-t:AcceptBaselines", "-tl:off").ShouldSucceed()
            .Output.Should().Contain("Wrote 4 baselines").And.Contain(" 0 Warning(s)");
        LocalPackages.Git(checkout, "init", "--quiet");
        LocalPackages.Git(checkout, "add", "--all");
        LocalPackages.Git(checkout, "commit", "--quiet", "--message", "Add the gate");

        string source = _scratch.PathOf("first/GateTests/ArchiveSearch.cs");
        File.WriteAllText(source, File.ReadAllText(source).Replace("Population archive =", "run.Random.NextBits(); Population archive ="));
        Finished exact = Test("-p:Gate=exact");
        exact.ExitCode.Should().NotBe(0);
        exact.Output.Should().Contain("dotnet test --project GateTests -p:Gate=exact --filter Name=archive-search/depot-n4");
        Test("--no-build").ShouldSucceed();
        Test("--no-build", "-p:Gate=exakt").ExitCode.Should().NotBe(0);

        // Whatever the times are, both sides are built and timed, and the checkout is left as it was.
        Finished speed = Tool("speed", "--against", "HEAD", "nsga2", "--json");
        speed.Output.Should().StartWith("""{"group":"nsga2",""", "it printed: {0}", speed.Error);
        LocalPackages.Git(checkout, "status", "--short").Output.Trim().Should().Be("M GateTests/ArchiveSearch.cs");

        Directory.Move(checkout, _scratch.PathOf("moved here"));
        checkout = _scratch.PathOf("moved here");
        Dotnet("GateTests/bin/Debug/net10.0/GateTests.dll", "--filter", "Name=nsga2/depot-n4").ShouldSucceed();
        Tool("accept", "depot").ShouldSucceed().Output.Should().Contain("Wrote ");
        Test("--no-build", "-p:Gate=exact").ShouldSucceed();
    }
}
