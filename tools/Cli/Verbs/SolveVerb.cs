using System.CommandLine;
using ParetoGate.Experiments;
using ParetoGate.Indicators;

namespace ParetoGate.Cli;

internal sealed class SolveVerb : Verb
{
    private readonly ProblemOptions _problem;
    private readonly CatalogueOptions _catalogue;
    private readonly Option<string> _algorithm, _evaluations, _seconds, _jacobianCost, _start, _hvPoint, _seeds, _threads, _out;
    private readonly Option<string> _stagnation, _journal, _weights;
    private readonly Option<string[]> _set, _referencePoints, _indicators;
    private readonly Option<bool> _json;
    private readonly Option<bool> _unscaled;

    public SolveVerb()
        : base("Solve one problem with one algorithm.", "solve --algorithm nsga2 --problem zdt1 -n 30 --evaluations 25000 --out fronts")
    {
        _algorithm = Value("--algorithm", "A", "The algorithm; see `paretogate list algorithms`.", required: true);
        _problem = new ProblemOptions(this, required: true);
        _set = Values("--set", "k=v", "An option of the algorithm, as in population=100.");
        _evaluations = Value("--evaluations", "E", "The budget. The default is 25000, or none for tptd or with --seconds.");
        _seconds = Value("--seconds", "S", "A time limit for each seed. The result then depends on the machine.");
        _stagnation = Value("--stagnation", "E", "Stop once E evaluations have advanced the front by less than 0.1% of its range.");
        _jacobianCost = Value("--jacobian-cost", "K", "Evaluations charged for an exact Jacobian. The default is 4.");
        _start = Value("--start", "random|diagonal|FILE", "The starting points. FILE has a row for each, and may be an earlier front.");
        _unscaled = Flag("--unscaled", "Search in the problem's own units, however awkward, as the papers' methods do.");
        _referencePoints = Values("--reference-point", "Z", "An aspiration point, as in 0.1,0.6.");
        _weights = Value("--weights", "W", "How much each objective matters, as in 1,3. The summary shows the best point for them.");
        _hvPoint = Value("--hv-point", "R", "The reference point of hv. The default is the front's nadir plus a tenth of its range.");
        _indicators = Values("--indicator", "I", "An indicator to measure. The default is all that need no rival.");
        _seeds = Value("--seeds", "1..11", "A range of seeds, or a count. The default is seed 1.");
        _threads = ThreadsOption();
        _out = Value("--out", "DIR", "Write each seed's points to DIR/seed-N.csv, and its settings beside them.");
        _journal = Value(
            "--journal", "DIR", "Record evaluations there, so that the same command resumes. For your own problems the default is --out.");
        _catalogue = new CatalogueOptions(this, workers: true);
        _json = JsonFlag();
    }

    public override bool StopsCleanly => true;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        long[] seeds = Seeds.Parse(parsed.GetValue(_seeds) ?? "1", _seeds.Name);
        int threads = parsed.Threads(_threads), seedsAtOnce = Math.Min(threads, seeds.Length);
        Case @case = CaseOf(parsed, threads / seedsAtOnce, terminal);
        Problem problem = @case.Instance.Problem;
        @case.Algorithm.Check(problem, @case.Options);
        double[]? weights = parsed.GetValue(_weights) is { } text ? Parsing.Point(text, _weights.Name) : null;
        var summary = new SolveSummary(@case.Instance, weights, parsed.GetValue(_json), terminal);

        string? folder = parsed.GetValue(_out), journals = parsed.GetValue(_journal) ?? (Catalogue.IsBuiltIn(problem) ? null : folder);
        if (folder is not null) Directory.CreateDirectory(folder);
        if (journals is null && problem is ExternalProblem)
            terminal.Error.WriteLine("Without --out or --journal, an interrupted run cannot be resumed.");
        using var failureLog = new FailureLog([problem], folder, terminal.Error.WriteLine);
        IEnumerable<long> wanted = seeds.TakeWhile(_ => !terminal.Cancellation.IsCancellationRequested);
        terminal.WithProgress(@case.Name, seeds.Length, advance => Workers.ForEach(wanted, seedsAtOnce, seed =>
        {
            using Journal? journal = journals is null ? null : Journal.Open(Path.Combine(journals, $"seed-{seed}.journal"), problem);
            if (journal?.Count > 0) terminal.Error.WriteLine($"Seed {seed}: resuming from {journal.Count} records in the journal.");
            (Result result, RunRecord record) = @case.Run(seed, through: journal?.Problem);
            if (folder is not null) Store(Path.Combine(folder, $"seed-{seed}"), result, record);
            summary.Add(result, record);
            advance();
        }));

        summary.Print();
        if (!terminal.Cancellation.IsCancellationRequested) return ExitCode.Done;
        terminal.Error.WriteLine("Interrupted, with the front so far." + (journals is null ? "" : " The same command carries on."));
        return ExitCode.Interrupted;
    }

    /// <summary>An interrupted run's front has a name of its own, so that it neither passes for a finished one nor replaces one.</summary>
    private static void Store(string path, Result result, RunRecord record)
    {
        bool partial = result.StopReason == StopReason.Cancelled;
        ResultFolder.WriteRun(partial ? path + ".partial" : path, record, FrontCsv.Writer(result));
        if (partial) return;
        File.Delete(path + ".partial.csv");
        File.Delete(path + ".partial.json");
    }

    private Case CaseOf(ParseResult parsed, int threadsPerRun, Terminal terminal)
    {
        Catalogue catalogue = _catalogue.Create(parsed);
        Algorithm algorithm = catalogue.FindAlgorithm(parsed.GetRequiredValue(_algorithm));
        foreach ((string name, string value) in parsed.Pairs(_set)) algorithm = AlgorithmOption.With(algorithm, name, value);
        Problem problem = _problem.Create(parsed, catalogue)!;
        var instance = new Instance(problem)
        {
            ReferencePoints = parsed.Points(_referencePoints),
            ReferencePoint = parsed.GetValue(_hvPoint) is { } point ? Parsing.Point(point, _hvPoint.Name) : null,
        };
        instance.Check();

        Indicator[] asked = Array.ConvertAll(parsed.GetValue(_indicators) ?? [], IndicatorCatalogue.Find);
        if (Array.Find(asked, indicator => !instance.Frame.CanMeasureAlone(indicator)) is { } impossible)
            throw new InputException(
                $"{impossible.Name} needs rival fronts, aspiration points or a known front. Use `paretogate measure` or a study.");
        return new Case(algorithm, instance)
        {
            Indicators = asked.Length > 0 ? asked : IndicatorCatalogue.All,
            Options = new RunOptions
            {
                Evaluations = parsed.Whole(_evaluations, 1, Limits.Evaluations),
                TimeLimit = parsed.Number(_seconds, 0.001, 1e9) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
                StagnationWindow = parsed.Whole(_stagnation, 1, Limits.Evaluations),
                JacobianCost = (int)(parsed.Whole(_jacobianCost, 0, int.MaxValue) ?? new RunOptions().JacobianCost),
                Start = StartOf(parsed.GetValue(_start), problem, terminal),
                Scale = !parsed.GetValue(_unscaled),
                Threads = threadsPerRun,
                Cancellation = terminal.Cancellation,
            },
        };
    }

    private static Start StartOf(string? text, Problem problem, Terminal terminal) =>
        text is null || Names.Same(text, Start.Random.Name) ? Start.Random
        : Names.Same(text, Start.Diagonal.Name) ? Start.Diagonal
        : Start.From(PointsFile.Read(text, problem, terminal.Error.WriteLine));
}
