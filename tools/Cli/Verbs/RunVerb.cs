using System.Collections.Concurrent;
using System.CommandLine;
using ParetoGate.Experiments;

namespace ParetoGate.Cli;

internal sealed class RunVerb : Verb
{
    private const int MostLinesShown = 10;

    private readonly Argument<string> _study;
    private readonly Option<string> _out, _threads, _shard, _frozen;
    private readonly CatalogueOptions _catalogue;
    private readonly Option<bool> _json;

    public RunVerb()
        : base("Run what a folder lacks of a study, then write its report.", "run quick --out results/quick")
    {
        _study = Positional<string>("STUDY", "A study file, or a name from `paretogate list studies`.");
        _out = Value("--out", "DIR", "The results folder. The default is results/<the study's name>.");
        _threads = ThreadsOption();
        _shard = Value("--shard", "i/n", "Run only part i of n equal parts, and write no report. `paretogate report` merges the parts.");
        _frozen = Value("--frozen", "FILE", "Take the study's text from the copy that `submit` made, as its tasks do.");
        _catalogue = new CatalogueOptions(this, workers: true);
        _json = JsonFlag();
    }

    public override bool StopsCleanly => true;

    public static string DefaultFolder(Study study) => Path.Combine("results", SafeText.FileName(study.Plan.Name));

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        int threads = parsed.Threads(_threads);
        Shard shard = parsed.GetValue(_shard) is { } text ? Shard.Parse(text) : Shard.Whole;
        string source = parsed.GetRequiredValue(_study);
        Catalogue catalogue = _catalogue.Create(parsed);
        Study study = parsed.GetValue(_frozen) is { } copy ? FrozenStudy.Load(copy, source, catalogue) : Study.Load(source, catalogue);
        if (study.Warning is not null) terminal.Error.WriteLine(study.Warning);
        string folder = parsed.GetValue(_out) ?? DefaultFolder(study);
        var runner = new StudyRunner(study, new ResultFolder(folder));
        List<(Case Case, long Seed)> missing = runner.Missing(shard);
        int planned = shard.RunsOf(study).Count();
        Tell(terminal, [.. study.Plan.Skipped.Select(skipped => $"Skipped {skipped.Algorithm}/{skipped.Instance}: {skipped.Reason}")]);
        terminal.Error.WriteLine($"{study.Plan.Name}: {missing.Count} of {planned} runs to do in {folder}.");

        using var failureLog = new FailureLog(study.Cases.Select(@case => @case.Instance.Problem), folder, terminal.Error.WriteLine);
        ConcurrentQueue<string> failures = [];
        terminal.WithProgress(study.Plan.Name, missing.Count, advance => runner.Run(missing, threads, record =>
        {
            if (record.Error is not null)
                failures.Enqueue($"Failed {record.Algorithm}/{record.Instance}, seed {record.Seed}: {record.Error}");
            advance();
        }, terminal.Cancellation));
        Tell(terminal, [.. failures.Order(StringComparer.Ordinal)]);
        if (terminal.Cancellation.IsCancellationRequested)
        {
            terminal.Error.WriteLine("Interrupted. Finished runs are kept, and the same command carries on.");
            return ExitCode.Interrupted;
        }

        bool json = parsed.GetValue(_json);
        if (json)
            terminal.Out.WriteLine(
                new JsonLine { { "study", study.Plan.Name }, { "runs", planned }, { "ran", missing.Count }, { "failed", failures.Count } });
        int published = shard.Count > 1 ? ExitCode.Done : Publishing.Publish(new ResultSet(folder), folder, threads, terminal, json);
        return failures.IsEmpty ? published : ExitCode.Failed;
    }

    private static void Tell(Terminal terminal, string[] lines)
    {
        foreach (string line in lines.Take(MostLinesShown)) terminal.Error.WriteLine(line.ReplaceLineEndings(" "));
        if (lines.Length > MostLinesShown)
            terminal.Error.WriteLine($"... and {lines.Length - MostLinesShown} more, which the report lists.");
    }
}
