namespace ParetoGate.Cli;

/// <summary>Builds a git reference and the work tree, and times their gate's cases and their benchmarks against each other.</summary>
/// <param name="Reference">The git reference.</param>
/// <param name="Project">The test project that holds the gate.</param>
/// <param name="Benchmarks">The BenchmarkDotNet projects; null for those that the repository has.</param>
/// <param name="Filter">Words that a case or benchmark must all match.</param>
internal sealed record SpeedCheck(string Reference, string Project, string[]? Benchmarks, string[] Filter)
{
    private static readonly string[] Release = ["-p:Configuration=Release", "-p:RunAnalyzers=false"];

    public SpeedReport Run(Action<string> progress, CancellationToken cancellation)
    {
        GitCheckout checkout = GitCheckout.Around(Project);
        string commit = checkout.CommitOf(Reference);
        using var scratch = new TemporaryFolder();
        string copy = scratch.PathOf("reference");
        checkout.Export(commit, copy);

        List<BuiltPair> builds = [];
        List<Omission> leftOut = [];
        foreach (string project in (Benchmarks ?? GateProject.Mentioning("\"BenchmarkDotNet\"", checkout.Root)).Prepend(Project))
        {
            string name = Path.GetRelativePath(checkout.Root, project);
            if (name.StartsWith(".." + Path.DirectorySeparatorChar, StringComparison.Ordinal) || Path.IsPathRooted(name))
                throw new InputException($"{project} is not in the repository {checkout.Root}.");
            bool isGate = builds.Count == 0;
            if (!File.Exists(Path.Combine(copy, name)))
            {
                if (isGate) throw new InputException($"{Reference} has no {name}, so there is nothing to compare with.");
                leftOut.Add(new Omission(name, "only in the work tree"));
                continue;
            }

            progress($"Building {name}, here and at {Reference}.");
            string after = MSBuild.Build(project, Release, cancellation);
            if (isGate || File.Exists(Path.ChangeExtension(after, ".runtimeconfig.json")))
                builds.Add(new BuiltPair(BuildReference(Path.Combine(copy, name), project, cancellation), after, isGate));
            else leftOut.Add(new Omission(name, "not a program"));
        }

        List<TimingGroup> groups = [];
        foreach (BuiltPair pair in builds)
        {
            var trial = new SpeedTrial(pair, Filter, cancellation);
            trial.Run(count => progress($"Timing {count} {(pair.IsGate ? "cases" : "benchmarks")}."));
            groups.AddRange(trial.Groups);
            leftOut.AddRange(trial.LeftOut);
        }

        return new SpeedReport(Reference, groups, leftOut);
    }

    /// <summary>
    /// It restores as the work tree does, whose nuget.config may name a folder that git does not hold. A warning that a later SDK or
    /// advisory has brought is no reason to stop.
    /// </summary>
    private string BuildReference(string project, string counterpart, CancellationToken cancellation)
    {
        string feeds = MSBuild.Property("RestoreRootConfigDirectory", Path.GetDirectoryName(Path.GetFullPath(counterpart))!);
        try
        {
            return MSBuild.Build(project, [.. Release, feeds, "-p:TreatWarningsAsErrors=false"], cancellation);
        }
        catch (InputException error)
        {
            throw new InputException($"At {Reference}, {error.Message.Replace(project, Path.GetFileName(project))}", error);
        }
    }
}
