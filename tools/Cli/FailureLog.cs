using ParetoGate.Experiments;

namespace ParetoGate.Cli;

/// <summary>
/// Follows the external programs of a command: shows advice and their first failures, appends all failures to failures.csv,
/// and ends their workers.
/// </summary>
internal sealed class FailureLog : IDisposable
{
    private const int Version = 1, MostShown = 3;

    private readonly ExternalProblem[] _problems;
    private readonly string? _path;
    private readonly Terminal _terminal;
    private readonly Lock _turn = new();
    private int _count;

    public FailureLog(IEnumerable<Problem> problems, string? folder, Terminal terminal)
    {
        (_problems, _path, _terminal) =
            ([.. problems.OfType<ExternalProblem>().Distinct()], folder is null ? null : Path.Combine(folder, "failures.csv"), terminal);
        foreach (ExternalProblem problem in _problems)
        {
            problem.Failed += (x, cause) => Add(problem, x, cause.ReplaceLineEndings(" "));
            problem.Advised += terminal.Error.WriteLine;
        }
    }

    public void Dispose()
    {
        foreach (ExternalProblem problem in _problems) problem.Dispose();
        if (_count > 0 && _path is not null)
            _terminal.Error.WriteLine($"{_path} lists the failed evaluations, with their points and causes.");
    }

    private void Add(Problem problem, double[] x, string cause)
    {
        lock (_turn)
        {
            if (++_count <= MostShown) _terminal.Error.WriteLine($"An evaluation failed: {problem.Name} {cause}");
            if (_path is null) return;
            using var file = new StreamWriter(new FileStream(_path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite));
            if (file.BaseStream.Length == 0) file.Write("version,problem,cause,variables\n");
            string point = string.Join(' ', x.Select(value => Numbers.Format(value)));
            file.Write($"{Version},{SafeText.CsvField(problem.Name)},{SafeText.CsvField(cause)},({point})\n");
        }
    }
}
