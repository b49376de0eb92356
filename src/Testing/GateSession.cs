using System.Collections.Concurrent;
using System.Reflection;
using NUnit.Framework;
using ParetoGate.Experiments;

namespace ParetoGate.Testing;

/// <summary>The tests of one <see cref="Gate"/> class, and what they found.</summary>
internal sealed class GateSession
{
    private const string OrphansTest = "orphaned-baselines";

    private static readonly ConcurrentDictionary<Type, Lazy<GateSession>> ByType = new();

    private readonly ConcurrentQueue<Finding> _findings = [];
    private readonly Assembly _assembly;

    private GateSession(Type gate)
    {
        _assembly = gate.Assembly;
        try
        {
            Tests = TestsOf(gate);
        }
        catch (Exception error)
        {
            // NUnit would report an exception from here as an invalid test, which some runners skip.
            Tests = [new GateTest("cases", [],
                () => throw new InvalidOperationException($"The gate's cases cannot be made. {error.Message}", error))];
        }
    }

    public IReadOnlyList<GateTest> Tests { get; }

    private GateSettings Settings => field ??= GateSettings.Of(_assembly);

    public static GateSession Of(Type gate) => ByType.GetOrAdd(gate, _ => new(() => new GateSession(gate))).Value;

    public Task Run(string name) => TaskReply.Around(Tests.First(test => test.Name == name).Run);

    public void Summarize()
    {
        if (_findings.IsEmpty) return;
        GateSummary.Publish(
            GateSummary.Markdown(_findings, passed: !_findings.Any(Fails)), Path.Combine(Settings.Results, "summary.md"));
    }

    private List<GateTest> TestsOf(Type gate)
    {
        if (_assembly.GetTypes().Count(type => type.IsSubclassOf(typeof(Gate)) && !type.IsAbstract) > 1)
            throw new InputException("A project has one Gate class, because false alarms are controlled over all its cases together.");
        (GateCase[] cases, GateOptions options) = ((Gate)Activator.CreateInstance(gate)!).Describe();
        if (cases.Length == 0) throw new InputException($"{gate.Name} has no cases.");
        bool accepting = GateEnvironment.Is(GateEnvironment.Task, "accept");
        var suite = new GateSuite(
            Array.ConvertAll(cases, @case => @case.ToCase()), Settings.Baselines, options, accepting || Settings.AllSeeds);
        if (accepting) return [new GateTest("accept", [], () => Task.Run(() => GateTasks.Accept(suite)))];
        if (GateEnvironment.Is(GateEnvironment.Task, "results"))
            return [new GateTest("results", [], () => Task.Run(() => GateTasks.WriteResults(suite, Settings.Results)))];

        IEnumerable<string> pools = suite.Cases.CountBy(@case => @case.Label).Where(count => count.Value > 1).Select(count => count.Key);
        return
        [
            .. suite.Cases.Select((@case, k) => new GateTest(@case.Name, [.. GateSuite.TagsOf(@case), .. cases[k].Categories],
            () => CheckCase(suite, @case))),
            .. pools.Select(label => new GateTest(Finding.PoolName(label), [label, "pooled"], () => CheckPool(suite, label))),
            new GateTest(OrphansTest, [], () => CheckOrphans(suite)),
        ];
    }

    private async Task CheckCase(GateSuite suite, Case @case)
    {
        Finding finding = Record(suite.Check(@case), @case.Name);
        string? failure = Fails(finding) ? Explain(finding) : null;
        if (finding.Verdict == Verdict.Crashed) Assert.Fail(failure!);
        if (finding.Verdict != Verdict.Identical) TestContext.Out.WriteLine(finding);
        await Snapshot.Verify(suite.PathOf(@case), BaselineFile.Format(suite.Pair(@case).After), failure);
    }

    private Task CheckPool(GateSuite suite, string label)
    {
        Finding finding = suite.CheckAlgorithm(label);
        if (finding.Verdict is Verdict.Regressed or Verdict.Improved) finding = Record(finding, finding.Case);
        if (finding.Verdict == Verdict.Regressed) Assert.Fail(Explain(finding));
        return Task.CompletedTask;
    }

    private Task CheckOrphans(GateSuite suite)
    {
        Finding[] orphans =
        [
            .. suite.Orphans().Select(path => Path.GetRelativePath(suite.Folder, path).Replace('\\', '/')[..^BaselineFile.Extension.Length])
                .Select(name => Record(new Finding(name, Verdict.Missing, "It has a baseline, but is no longer a case."), OrphansTest)),
        ];
        if (orphans.Length > 0) Assert.Fail(string.Join('\n', orphans.Select(Explain)));
        return Task.CompletedTask;
    }

    private Finding Record(Finding finding, string test)
    {
        finding = finding with { Reproduce = Settings.Reproduce(test) };
        _findings.Enqueue(finding);
        return finding;
    }

    private bool Fails(Finding finding) =>
        finding.Fails || finding.Verdict == Verdict.New || (Settings.Exact && finding.Verdict != Verdict.Identical);

    private static string Explain(Finding finding) => finding.Verdict switch
    {
        Verdict.Crashed => $"{finding}",
        Verdict.Regressed or Verdict.Inconclusive => $"{finding}\nIf the loss is intended: paretogate accept --reason \"...\"",
        _ => $"{finding}\nIf the change is intended: paretogate accept",
    };
}

internal sealed record GateTest(string Name, IReadOnlyList<string> Categories, Func<Task> Run);
