using ParetoGate.Experiments;
using ParetoGate.Reports;

namespace ParetoGate.Cli;

/// <summary>What both <c>run</c> and <c>report</c> end with.</summary>
internal static class Publishing
{
    private const int MostCasesNamed = 10;

    /// <summary>
    /// Measures the results, writes measurements.csv and the report into a folder, prints the answer, and returns an exit code.
    /// </summary>
    public static int Publish(ResultSet results, string folder, int threads, Terminal terminal, bool json)
    {
        string measurements = Path.Combine(folder, MeasurementsCsv.FileName);
        Report report = null!;
        AtomicFile.Write(measurements, (Stream stream) =>
        {
            using var rows = new StreamWriter(stream) { NewLine = "\n" };
            IEnumerable<InstanceResults> instances = Recorded(results, threads, rows, terminal.Cancellation);
            report = Report.Write(results.Plan, instances, Path.Combine(folder, "report"), threads);
        });

        int failed = Name(report, IncidentKind.Failed, terminal), missing = Name(report, IncidentKind.Missing, terminal);
        if (json)
        {
            IEnumerable<JsonLine> answers = report.Answers.SelectMany(answer => answer.Findings.Select(finding =>
                new JsonLine { { "scope", answer.Scope }, { "verdict", finding.Verdict }, { "evidence", finding.Evidence } }));
            terminal.Out.WriteLine(new JsonLine
            {
                { "report", report.PagePath }, { "measurements", measurements }, { "failed", failed }, { "missing", missing },
                    { "answer", answers },
            });
        }
        else
        {
            foreach (Answer answer in report.Answers)
            {
                terminal.Out.WriteLine(Words.Plain(answer.Scope) + ":");
                foreach (Reports.Finding finding in answer.Findings) terminal.Out.WriteLine("  " + Words.Plain(finding.Verdict));
            }

            terminal.Out.WriteLine(report.PagePath);
        }

        return failed > 0 ? ExitCode.Failed : ExitCode.Done;
    }

    /// <summary>Passes each instance on after writing its rows, so that the fronts are read only once.</summary>
    private static IEnumerable<InstanceResults> Recorded(ResultSet results, int threads, TextWriter rows, CancellationToken cancellation)
    {
        rows.WriteLine(MeasurementsCsv.Header);
        foreach (InstanceResults instance in results.Measured(threads))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (string row in MeasurementsCsv.Rows(instance)) rows.WriteLine(row);
            yield return instance;
        }
    }

    /// <summary>Names the runs of one kind on standard error, and returns how many there are.</summary>
    private static int Name(Report report, IncidentKind kind, Terminal terminal)
    {
        int runs = Incident.RunsOf(report.Incidents, kind);
        IEnumerable<string> cases = report.Incidents.Where(incident => incident.Kind == kind)
            .Select(incident => $"{incident.Algorithm}/{incident.Instance} (seed {incident.SeedRanges})");
        if (runs > 0)
            terminal.Error.WriteLine(
                Words.Plain($"{Words.Count(runs, Names.Kebab(kind.ToString()) + " run")}: {Words.List(cases, MostCasesNamed)}."));
        return runs;
    }
}
