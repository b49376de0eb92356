using ParetoGate.Experiments;

namespace ParetoGate.Cli;

/// <summary>What <c>solve</c> prints.</summary>
internal static class SolveSummary
{
    /// <summary>Prints a line for each seed, and for a person also the ends of the first seed's front.</summary>
    public static void Print(RunRecord[] records, Result? first, bool json, Terminal terminal)
    {
        foreach (RunRecord record in records)
        {
            foreach (string note in record.Notes) terminal.Error.WriteLine($"Seed {record.Seed}: {note}");
            if (json) terminal.Out.WriteLine(Json(record));
        }

        if (json || first is null) return;
        string[] header = ["seed", "evaluations", "jacobians", "points", "seconds", .. records[0].Indicators.Keys];
        terminal.Table(records.Select(Row).Prepend(header));
    }

    private static JsonLine Json(RunRecord record) => new()
    {
        { "seed", record.Seed },
        { "evaluations", record.Evaluations },
        { "jacobians", record.Jacobians },
        { "points", record.Points },
        { "seconds", record.Seconds },
        { "indicators", record.Indicators },
        { "feasible", record.Feasible },
        { "failedEvaluations", record.FailedEvaluations },
        { "digest", record.Digest },
    };

    private static string[] Row(RunRecord record) =>
    [
        $"{record.Seed}", $"{record.Evaluations}", $"{record.Jacobians}", $"{record.Points}", Numbers.Format(record.Seconds, 3),
        .. record.Indicators.Values.Select(value => double.IsNaN(value) ? "-" : Numbers.Format(value, 5)),
    ];
}
