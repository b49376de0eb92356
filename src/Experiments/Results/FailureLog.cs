namespace ParetoGate.Experiments;

/// <summary>
/// Follows the external programs of a command: shows advice and their first failures, appends all failures to failures.csv,
/// and ends their workers.
/// </summary>
internal sealed class FailureLog : IDisposable
{
    private const int Version = 1;
    private const int MostShown = 3;

    private readonly (ExternalProblem Problem, Action<double[], string> Listener)[] _followed;
    private readonly string? _path;
    private readonly Action<string> _tell;
    private readonly Lock _turn = new();
    private int _count;

    public FailureLog(IEnumerable<Problem> problems, string? folder, Action<string> tell)
    {
        _path = folder is null ? null : Path.Combine(folder, "failures.csv");
        _tell = tell;
        _followed = [.. problems.Select(ProgramBehind).OfType<ExternalProblem>().Distinct().Select(Follow)];
    }

    /// <summary>The external program that the problem is or wraps; null if there is none.</summary>
    public static ExternalProblem? ProgramBehind(Problem problem) =>
        problem is ProblemWrapper wrapper ? ProgramBehind(wrapper.Inner) : problem as ExternalProblem;

    public void Dispose()
    {
        foreach ((ExternalProblem problem, Action<double[], string> listener) in _followed)
        {
            problem.Dispose();
            problem.Failed -= listener;
            problem.Advised -= _tell;
        }

        if (_count > 0 && _path is not null) _tell($"{_path} lists the failed evaluations, with their points and causes.");
    }

    private (ExternalProblem, Action<double[], string>) Follow(ExternalProblem problem)
    {
        Action<double[], string> listener = (x, cause) => Add(problem, x, cause.ReplaceLineEndings(" "));
        problem.Failed += listener;
        problem.Advised += _tell;
        return (problem, listener);
    }

    private void Add(Problem problem, double[] x, string cause)
    {
        lock (_turn)
        {
            if (++_count <= MostShown) _tell($"An evaluation failed: {problem.Name} {cause}");
            if (_path is null) return;
            using var file = new StreamWriter(new FileStream(_path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite));
            if (file.BaseStream.Length == 0) file.Write("version,problem,cause,variables\n");
            string point = string.Join(' ', x.Select(value => Numbers.Format(value)));
            file.Write($"{Version},{SafeText.CsvField(problem.Name)},{SafeText.CsvField(cause)},({point})\n");
        }
    }
}
