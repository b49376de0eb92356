using System.CommandLine;
using ParetoGate.Experiments;

namespace ParetoGate.Cli;

internal sealed class CompareVerb : Verb
{
    private readonly Argument<string[]> _paths;
    private readonly Option<string> _against, _summary, _falseAlarmRate, _tolerance, _pooledTolerance, _timeThreshold;
    private readonly Option<string[]> _allow;
    private readonly Option<bool> _json;

    public CompareVerb()
        : base("Say of each case whether it got worse, in two folders of baselines or results, or two BenchmarkDotNet exports.",
            "compare --against origin/main")
    {
        _paths = Positional<string[]>("BASE NEW",
            "What to compare. With --against, only the folder of baselines, which is found if left out.", ArgumentArity.ZeroOrMore);
        _against = Value("--against", "GIT_REF", "Take BASE from git, so that rewriting the baselines hides nothing.");
        _allow = Values("--allow", "VERDICT", "Report a failing verdict, such as incomparable, but do not fail on it.");
        _summary = Value("--summary", "FILE", "Also write the Markdown summary there.");
        _falseAlarmRate = Value("--false-alarm-rate", "A", "Over the whole suite. The default is 0.01.");
        _tolerance = Value("--tolerance", "T", "The rise of a distance that one case may show. The default is 0.05.");
        _pooledTolerance = Value("--pooled-tolerance", "T", "The same over an algorithm's cases. The default is 0.03.");
        _timeThreshold = Value("--time-threshold", "T", "The rise in time that a benchmark may show. The default is 0.1.");
        _json = JsonFlag();
    }

    public static void PrintJson(IEnumerable<Finding> findings, Terminal terminal)
    {
        foreach (Finding finding in findings)
            terminal.Out.WriteLine(
                new JsonLine { { "case", finding.Case }, { "verdict", finding.VerdictName }, { "detail", finding.Detail } });
    }

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        Verdict[] allowed = Array.ConvertAll(
            parsed.GetValue(_allow) ?? [], name => Names.Find(Enum.GetValues<Verdict>(), v => Names.Kebab($"{v}"), name, "verdict"));
        string[] paths = parsed.GetValue(_paths) ?? [];
        string? against = parsed.GetValue(_against);
        IEnumerable<string> knobs = new[] { _against, _falseAlarmRate, _tolerance, _pooledTolerance, _timeThreshold }
            .Where(option => parsed.GetValue(option) is not null).SelectMany(option => new[] { option.Name, parsed.GetValue(option)! });
        string command = "paretogate compare " + string.Join(' ', paths.Concat(knobs).Select(SafeText.ShellWord));
        Finding[] findings = [.. Compare(parsed, paths, against).Select(finding => finding with { Reproduce = command })];

        bool passed = !findings.Any(finding => finding.Fails && !allowed.Contains(finding.Verdict));
        string markdown = GateSummary.Markdown(findings, passed);
        GateSummary.Publish(markdown, parsed.GetValue(_summary));
        if (parsed.GetValue(_json)) PrintJson(findings, terminal);
        else terminal.Out.Write(markdown);
        return passed ? ExitCode.Done : ExitCode.Failed;
    }

    private List<Finding> Compare(ParseResult parsed, string[] paths, string? against)
    {
        GateOptions usual = new(), options = new()
        {
            FalseAlarmRate = parsed.Number(_falseAlarmRate, 0, 1) ?? usual.FalseAlarmRate,
            Tolerance = parsed.Number(_tolerance, 0, 100) ?? usual.Tolerance,
            PooledTolerance = parsed.Number(_pooledTolerance, 0, 100) ?? usual.PooledTolerance,
        };
        if (against is not null && paths.Length <= 1)
        {
            string folder = paths is [string given] ? given : GateProject.Baselines();
            List<CaseSample> earlier = SampleSources.FromGit(against, folder), later = SampleSources.Baselines(folder);
            return earlier.Count + later.Count > 0
                ? Judge.Compare(earlier, later, options)
                : throw new InputException($"{folder} holds no baselines, here or at {against}.");
        }

        if (against is not null || paths is not [string before, string after])
            throw new InputException("compare takes BASE and NEW, or --against GIT_REF and at most one folder.");
        if (File.Exists(before) || File.Exists(after))
            return BenchmarkComparison.Compare(
                before, after, parsed.Number(_timeThreshold, 0, 100) ?? BenchmarkComparison.DefaultThreshold);
        (List<CaseSample> first, List<CaseSample> second) = SampleSources.FromFolders(before, after);
        return Judge.Compare(first, second, options);
    }
}
