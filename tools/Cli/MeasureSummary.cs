using ParetoGate.Experiments;

namespace ParetoGate.Cli;

/// <summary>A run's scores.</summary>
/// <param name="Source">The run.</param>
/// <param name="Front">The number of its distinct non-dominated points.</param>
/// <param name="Indicators">The values by name.</param>
/// <param name="Seconds">The time that the indicators took, without reading the file.</param>
internal sealed record MeasuredRun(ScorableRun Source, int Front, Dictionary<string, double> Indicators, double Seconds);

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
            .. runs[0].Indicators.Keys.Select(name => (name, (Func<MeasuredRun, string?>)(run => Value(run, name)))),
        ];
        columns = Array.FindAll(columns, column => runs.Any(run => column.Cell(run) is not null));
        terminal.Table([[.. columns.Select(column => column.Name)], .. runs.Select(run => columns.Select(column => column.Cell(run) ?? "-").ToArray())]);
    }

    private static string Value(MeasuredRun run, string name) => double.IsNaN(run.Indicators[name]) ? "-" : Numbers.Format(run.Indicators[name], 10);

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
        if (source.Algorithm is not null) line.Add("algorithm", source.Algorithm);
        if (source.Problem is not null) line.Add("problem", source.Problem);
        return line;
    }
}
