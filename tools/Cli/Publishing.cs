using ParetoGate.Experiments;

namespace ParetoGate.Cli;

/// <summary>What both <c>run</c> and <c>report</c> end with.</summary>
internal static class Publishing
{
    /// <summary>Measures the results, writes what is derived from them into a folder, and returns an exit code.</summary>
    public static int Publish(ResultSet results, string folder, Terminal terminal, bool json)
    {
        string path = Path.Combine(folder, MeasurementsCsv.FileName);
        AtomicFile.Write(path, string.Join('\n', results.Measured().SelectMany(MeasurementsCsv.Rows).Prepend(MeasurementsCsv.Header)) + "\n");
        terminal.Out.WriteLine(json ? new JsonLine { { "measurements", path } }.ToString() : path);
        return ExitCode.Done;
    }
}
