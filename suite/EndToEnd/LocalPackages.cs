namespace ParetoGate.EndToEnd;

/// <summary>The packages and the installed tool, made once from a fresh clone of a local git URL, outside the checkout.</summary>
[SetUpFixture]
[FixtureLifeCycle(LifeCycle.SingleInstance)]
public sealed class LocalPackages
{
    private static readonly Lazy<ScratchFolder> Home = new(Pack);

    /// <summary>A version that no earlier run has left in NuGet's cache.</summary>
    public static string Version { get; } = $"0.1.0-test.{DateTime.UtcNow.Ticks}";

    public static string Feed => Home.Value.PathOf("feed");

    public static string Clone => Home.Value.PathOf("clone");

    /// <summary>The paretogate command, installed from the feed.</summary>
    public static string Tool => Home.Value.PathOf("tools/paretogate");

    /// <summary>Lets a project in the folder restore from the feed.</summary>
    internal static void AddFeed(ScratchFolder folder) => folder.Write(
        "nuget.config", $"""<configuration><packageSources><add key="local" value="{Feed}" /></packageSources></configuration>""");

    internal static Finished Git(string folder, params string[] arguments) =>
        Processes.Run("git", folder, ["-c", "user.name=Test", "-c", "user.email=test@example.invalid",
            "-c", "commit.gpgsign=false", "-c", "tag.gpgsign=false", .. arguments]).ShouldSucceed();

    [OneTimeTearDown]
    public void Delete()
    {
        if (!Home.IsValueCreated) return;
        string cache = Processes.Run("dotnet", Feed, ["nuget", "locals", "global-packages", "--list"]).Output.Split(':', 2)[1].Trim();
        foreach (string copy in Directory.GetDirectories(cache, "paretogate*").Select(package => Path.Combine(package, Version))
            .Where(Directory.Exists))
            Directory.Delete(copy, recursive: true);
        Home.Value.Dispose();
    }

    private static ScratchFolder Pack()
    {
        // The working tree is committed to a scratch repository first, so that uncommitted changes are tested too.
        var home = new ScratchFolder();
        Git(home.Root, "init", "--quiet", "--bare", "origin.git");
        string[] origin = ["--git-dir", home.PathOf("origin.git"), "--work-tree", Repository.Root];
        Git(Repository.Root, [.. origin, "add", "--all"]);
        Git(Repository.Root, [.. origin, "commit", "--quiet", "--message", "Test"]);
        Git(Repository.Root, [.. origin, "tag", "v" + Version]);
        Git(home.Root, "clone", "--quiet", new Uri(home.PathOf("origin.git")).AbsoluteUri, "clone");

        Processes.Run("dotnet", home.PathOf("clone"), ["pack", "--output", home.PathOf("feed"), "-p:RunAnalyzers=false"]).ShouldSucceed();
        Processes.Run("dotnet", home.Root,
            ["tool", "install", "paretogate", "--version", Version, "--source", "feed", "--tool-path", "tools"]).ShouldSucceed();
        return home;
    }
}
