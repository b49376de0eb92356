using ParetoGate.Experiments;

namespace ParetoGate.Cli;

/// <summary>
/// What <c>solve</c> prints: a line for each seed, and a few solutions to choose from, under the problem's own names and signs.
/// </summary>
internal sealed class SolveSummary
{
    private const int MostVariablesShown = 12;

    private readonly SortedDictionary<long, (RunRecord Record, string? Json)> _runs = [];
    private readonly Problem _problem;
    private readonly IReadOnlyList<IReadOnlyList<double>> _aspirations;
    private readonly double[]? _weights;
    private readonly bool _json;
    private readonly Terminal _terminal;
    private Solution[] _pooled = [];

    public SolveSummary(Instance instance, double[]? weights, bool json, Terminal terminal)
    {
        (_problem, _aspirations, _weights, _json, _terminal) = (instance.Problem, instance.ReferencePoints, weights, json, terminal);
        if (weights is not null) Choice.CheckWeights(weights, _problem);
    }

    /// <summary>Takes in a seed's result, from any thread.</summary>
    public void Add(Result result, RunRecord record)
    {
        lock (_runs)
        {
            _runs[record.Seed] = (record, _json ? Json(result, record).ToString() : null);
            if (_json || result.Solutions.Count == 0) return;
            Solution[] all = [.. _pooled, .. result.Solutions];
            double least = all.Min(solution => solution.Violation);
            _pooled = [.. new Choice(_problem, Array.FindAll(all, solution => solution.Violation == least)).Candidates];
        }
    }

    public void Print()
    {
        foreach ((RunRecord record, string? json) in _runs.Values)
        {
            foreach (string note in record.Notes) _terminal.Error.WriteLine($"Seed {record.Seed}: {note}");
            if (json is not null) _terminal.Out.WriteLine(json);
        }

        if (_json || _runs.Count == 0) return;
        string[] header = ["seed", "evaluations", "jacobians", "points", "seconds", .. _runs.Values.First().Record.Indicators.Keys];
        _terminal.Table(_runs.Values.Select(run => Row(run.Record)).Prepend(header));
        if (_pooled.Length > 0) PrintChoices();
    }

    private void PrintChoices()
    {
        List<(string Title, Solution Solution)> choices = Choices(_pooled);
        IEnumerable<string[]> Rows(IEnumerable<string> names, Func<Solution, IReadOnlyList<double>> values) =>
            names.Select((name, k) => (string[])[name, .. choices.Select(choice => Numbers.Format(values(choice.Solution)[k], 6))]);

        _terminal.Out.WriteLine();
        _terminal.Table(
        [
            [_pooled[0].Violation > 0 ? "NOT FEASIBLE" : "", .. choices.Select(choice => choice.Title)],
            .. Rows(_problem.ObjectiveNames.Zip(_problem.Goals, (name, goal) => $"{name} ({(goal == Goal.Maximize ? "max" : "min")})"),
            s => s.Objectives),
            .. Rows(_problem.VariableNames.Take(MostVariablesShown), s => s.Variables),
        ]);
        if (_problem.VariableCount > MostVariablesShown)
            _terminal.Out.WriteLine($"... and {_problem.VariableCount - MostVariablesShown} more variables, which --out and --json give.");
    }

    private List<(string Title, Solution Solution)> Choices(IReadOnlyList<Solution> solutions)
    {
        if (solutions.Count == 0) return [];
        var choice = new Choice(_problem, solutions);
        List<(string, Solution)> choices = [("knee", choice.Knee())];
        if (_weights is not null) choices.Add(($"weights {Text(_weights)}", choice.BestFor(_weights)));
        foreach (IReadOnlyList<double> aspiration in _aspirations) choices.Add(($"near {Text(aspiration)}", choice.Nearest(aspiration)));
        return choices;
    }

    private JsonLine Json(Result result, RunRecord record) => new()
    {
        { "seed", record.Seed },
        { "evaluations", record.Evaluations },
        { "jacobians", record.Jacobians },
        { "points", record.Points },
        { "seconds", record.Seconds },
        { "indicators", record.Indicators },
        { "feasible", record.Feasible },
        { "failedEvaluations", record.FailedEvaluations },
        { "stop", Names.Kebab(result.StopReason.ToString()) },
        { "digest", record.Digest },
        { "notes", record.Notes },
        { "choices", Choices(result.Solutions).ConvertAll(choice => Json(choice.Title, choice.Solution)) },
    };

    private JsonLine Json(string title, Solution solution) => new()
    {
        { "choice", title },
        { "objectives", Named(_problem.ObjectiveNames, solution.Objectives) },
        { "variables", Named(_problem.VariableNames, solution.Variables) },
    };

    private static JsonLine Named(IReadOnlyList<string> names, IReadOnlyList<double> values)
    {
        JsonLine line = [];
        for (int k = 0; k < names.Count; k++) line.Add(names[k], values[k]);
        return line;
    }

    private static string Text(IReadOnlyList<double> point) => string.Join(',', point.Select(value => Numbers.Format(value)));

    private static string[] Row(RunRecord record) =>
    [
        $"{record.Seed}", $"{record.Evaluations}", $"{record.Jacobians}", $"{record.Points}", Numbers.Format(record.Seconds, 3),
        .. record.Indicators.Values.Select(value => double.IsNaN(value) ? "-" : Numbers.Format(value, 5)),
    ];
}
