using System.Diagnostics;

namespace ParetoGate.Experiments;

/// <summary>One running copy of an optimiser: tells its messages from its log, and notices a crash or a hang.</summary>
internal sealed class OptimiserProcess(OptimiserProgram program, Action<string> advise) : IDisposable
{
    private const int LogLinesKept = 5;
    private const int LogLineLength = 200;
    private const string FlushHint = "Does it end each message with a new line, and flush its output?";

    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan HintAfter = TimeSpan.FromSeconds(20);

    private readonly WorkerProcess _process = new(program.Launch);
    private readonly Queue<string> _log = [];
    private bool _hasSpoken;
    private bool _isDisposed;

    /// <summary>Whether it ended of its own accord, with no error.</summary>
    public bool HasRetired { get; private set; }

    public void Send(string line) => _process.Send(line);

    /// <summary>The next message. Its log does not put off the time limit.</summary>
    /// <exception cref="ProtocolException">None came.</exception>
    public string Receive(CancellationToken cancellation)
    {
        long began = Stopwatch.GetTimestamp();
        bool hasCrashed = false;
        while (true)
        {
            string? line = _process.TakeLine(cancellation);
            if (line?.StartsWith('{') == true) return Heard(line);
            if (line is not null) Log(line);
            else if (hasCrashed || _process.OutputHasEnded) throw Ended(cancellation);

            // Its children may hold the pipe open. One more turn takes the lines that are still on their way.
            hasCrashed = _process.ExitCode is not (null or 0);
            CheckSilence(Stopwatch.GetElapsedTime(began));
        }
    }

    /// <summary>Whether it can take another run: it is alive, and has sent nothing but its log since its result.</summary>
    public bool IsReady()
    {
        for (int taken = 0; _process.HasLineWaiting && taken < 1000; taken++)
        {
            if (_process.TakeLine(CancellationToken.None)?.StartsWith('{') == true) return false;
        }

        _log.Clear();
        return _process.ExitCode is null;
    }

    /// <summary>Ends it, and words a fault with the last that it wrote.</summary>
    public ProgramFailedException Failure(string fault)
    {
        Dispose();
        string log = _log.Count > 0 ? $" Its log ends:\n{string.Join('\n', _log)}\n" : " ";
        string errors = _process.ErrorTail is { Length: > 0 } tail ? $"Its standard error ends:\n{tail}" : "";
        return new ProgramFailedException($"{program.Name} {fault}{log}{errors}".TrimEnd());
    }

    /// <summary>Closes its input, and kills it if it has not gone within the time given.</summary>
    public void Close(TimeSpan patience)
    {
        foreach (string line in _process.Close(waited => waited < patience)) Log(line);
        Dispose();
    }

    public void Dispose()
    {
        if (!_isDisposed) _process.Dispose();
        _isDisposed = true;
    }

    private string Heard(string line)
    {
        _hasSpoken = true;

        // An overlong line is handed over cut short, and perhaps trimmed.
        int limit = program.Launch.LongestLine;
        return line.Length < limit - LogLineLength
            ? line
            : throw new ProtocolException($"sent a line past the limit of {limit >> 20} MB. Split the batch.");
    }

    private void Log(string line)
    {
        _log.Enqueue(line[..Math.Min(line.Length, LogLineLength)]);
        if (_log.Count > LogLinesKept) _log.Dequeue();
    }

    private void CheckSilence(TimeSpan waited)
    {
        if (!_hasSpoken && waited > HintAfter) advise($"{program.Name} has sent no message yet. {FlushHint}");
        if (waited < program.Launch.Timeout) return;
        string limit = Numbers.Format(program.Launch.Timeout.TotalSeconds);
        throw new ProtocolException($"sent no message within its 'timeout' of {limit} s." + (_hasSpoken ? "" : $" {FlushHint}"));
    }

    private ProtocolException Ended(CancellationToken cancellation)
    {
        if (!_process.WaitForExit(Moment)) return new ProtocolException("closed its output before it gave a result.");
        ChildProcesses.ThrowIfInterrupted(_process.ExitCode, cancellation);
        HasRetired = _process.ExitCode == 0;
        return new ProtocolException($"exited with code {_process.ExitCode} before it gave a result.");
    }
}
