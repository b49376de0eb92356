using ParetoGate.Experiments;
using ParetoGate.Indicators;

namespace ParetoGate.Cli;

/// <summary>A run's scores.</summary>
/// <param name="Source">The run.</param>
/// <param name="Front">The number of its distinct non-dominated points.</param>
/// <param name="Indicators">The values by name.</param>
/// <param name="Estimates">Those of the values that are not exact.</param>
/// <param name="Seconds">The time that the indicators took, without reading the file.</param>
internal sealed record MeasuredRun(
    ScorableRun Source, int Front, Dictionary<string, double> Indicators, Dictionary<string,
        HypervolumeEstimate> Estimates, double Seconds);

/// <summary>What <c>measure</c> prints.</summary>
internal static class MeasureSummary
{
    public static void Print(MeasuredRun[] runs, bool json, Terminal terminal)
    {
        if (json)
        {
            foreach (MeasuredRun run in runs) terminal.Out.WriteLine(Json(run));
            return;
        }

        (string Name, Func<MeasuredRun, string?> Cell)[] columns =
        [
            ("algorithm", run => run.Source.Run.Algorithm),
            ("problem", run => run.Source.Run.Problem),
            ("run", run => $"{run.Source.Number}"),
            ("points", run => $"{run.Source.Run.Rows}"),
            ("front", run => $"{run.Front}"),
            ("objectives", run => $"{run.Source.Points.ObjectiveCount}"),
            .. runs[0].Indicators.Keys.Select(name => IndicatorColumn(name, runs[0].Estimates.ContainsKey(name))),
        ];
        columns = Array.FindAll(columns, column => runs.Any(run => column.Cell(run) is not null));
        terminal.Table([[.. columns.Select(column => column.Name)],
            .. runs.Select(run => columns.Select(column => column.Cell(run) ?? "-").ToArray())]);
    }

    private static (string Name, Func<MeasuredRun, string?> Cell) IndicatorColumn(string name, bool isEstimate) => isEstimate
        ? ($"{name} (estimate, 99% bound)",
            run => $"{Numbers.Format(run.Indicators[name], 6)} +/- {Numbers.Format(run.Estimates[name].Error, 2)}")
        : (name, run => double.IsNaN(run.Indicators[name]) ? "-" : Numbers.Format(run.Indicators[name], 10));

    private static JsonLine Json(MeasuredRun run)
    {
        FileRun source = run.Source.Run;
        var line = new JsonLine
        {
            { "run", run.Source.Number },
            { "points", source.Rows },
            { "front", run.Front },
            { "objectives", run.Source.Points.ObjectiveCount },
            { "indicators", run.Indicators },
            { "seconds", run.Seconds },
            { "infeasible", source.Infeasible },
            { "failed", source.Failed },
        };
        if (run.Estimates.Count > 0) line.Add("estimates", run.Estimates.ToDictionary(pair => pair.Key, pair => Json(pair.Value)));
        if (source.Algorithm is not null) line.Add("algorithm", source.Algorithm);
        if (source.Problem is not null) line.Add("problem", source.Problem);
        return line;
    }

    private static JsonLine Json(HypervolumeEstimate estimate) =>
        new() { { "error", estimate.Error }, { "confidence", 0.99 }, { "samples", estimate.Samples } };
}
