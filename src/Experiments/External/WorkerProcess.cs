using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace ParetoGate.Experiments;

/// <summary>The pipes of one running copy of an external program: lines go in, and every line that comes out is handed over.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private const int MostLinesWaiting = 64;
    private const int ErrorTailLength = 1500;

    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(100);

    private readonly Child _child;
    private readonly string _prefix;
    private readonly int _longestLine;
    private readonly BlockingCollection<string> _lines = new(MostLinesWaiting);
    private readonly Thread _errorReader;
    private readonly StringBuilder _errorTail = new();
    private Task _writing = Task.CompletedTask;

    public WorkerProcess(ExternalProgram program)
    {
        _prefix = program.ReplyPrefix ?? "";
        _longestLine = program.LongestLine;
        _child = ChildProcesses.Start(program.Executable, program.Arguments, program.Folder);
        _errorReader = StartReading(KeepErrorTail);
        StartReading(ReadLines);
    }

    public bool HasLineWaiting => _lines.Count > 0;

    /// <summary>Whether the output has closed and all its lines have been taken.</summary>
    public bool OutputHasEnded => _lines.IsCompleted;

    /// <summary>Null while it runs.</summary>
    public int? ExitCode => Process.HasExited ? Process.ExitCode : null;

    public string ErrorTail
    {
        get
        {
            lock (_errorTail) return _errorTail.ToString().Trim();
        }
    }

    private Process Process => _child.Process;

    /// <summary>Returns at once, because the write blocks if the program does not read.</summary>
    public void Send(string line)
    {
        StreamWriter input = Process.StandardInput;
        WriteInTurn(() => input.Write(line + Environment.NewLine));
    }

    /// <summary>The next line that is not blank and has the prefix, less that prefix; null if none comes in a tenth of a second.</summary>
    public string? TakeLine(CancellationToken cancellation) =>
        _lines.TryTake(out string? line, (int)Poll.TotalMilliseconds, cancellation) ? line : null;

    public bool WaitForExit(TimeSpan limit) => Process.WaitForExit(limit);

    /// <summary>Closes the input, the protocol's signal to finish, and gives the lines that follow until the program is done.</summary>
    /// <param name="keepsWaiting">Whether to go on, given the time since the input was closed.</param>
    public IEnumerable<string> Close(Func<TimeSpan, bool> keepsWaiting)
    {
        // A launcher may have left the real program running behind it.
        bool wasLauncher = ExitCode == 0;
        WriteInTurn(Process.StandardInput.Close);
        long began = Stopwatch.GetTimestamp();
        int quietPollsSinceExit = 0;
        while (keepsWaiting(Stopwatch.GetElapsedTime(began)))
        {
            if (OutputHasEnded)
            {
                if (WaitForExit(Poll)) break;
            }
            else if (TakeLine(CancellationToken.None) is { } line)
            {
                yield return line;
            }
            else if (ExitCode is not null && !wasLauncher && ++quietPollsSinceExit == 3)
            {
                // Its children hold the pipe open.
                break;
            }
        }
    }

    /// <summary>Kills it and whatever it started, and gives the lines that were still on their way.</summary>
    public IEnumerable<string> Kill()
    {
        ChildProcesses.Kill(_child.Identity);
        long began = Stopwatch.GetTimestamp();
        while (!OutputHasEnded && Stopwatch.GetElapsedTime(began) < Moment)
        {
            if (TakeLine(CancellationToken.None) is { } line) yield return line;
        }
    }

    public void Dispose()
    {
        ChildProcesses.Kill(_child.Identity);
        _errorReader.Join(Moment);
        _lines.CompleteAdding();
        WriteInTurn(Process.StandardInput.Close);
        ChildProcesses.End(_child);
    }

    private static Thread StartReading(Action read)
    {
        var thread = new Thread(() => UntilClosed(read)) { IsBackground = true };
        thread.Start();
        return thread;
    }

    public static void UntilClosed(Action usePipe)
    {
        try
        {
            usePipe();
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or OperationCanceledException)
        {
            // The program has gone, which shows in its output and exit code, or it was disposed of and nobody wants the rest.
        }
    }

    private void WriteInTurn(Action write) => _writing = _writing.ContinueWith(_ => UntilClosed(write), TaskScheduler.Default);

    private void ReadLines()
    {
        try
        {
            char[] buffer = new char[65_536];
            var line = new StringBuilder();
            bool isOverlong = false;
            for (int read; (read = Process.StandardOutput.Read(buffer)) > 0;)
            {
                for (ReadOnlySpan<char> rest = buffer.AsSpan(0, read); !rest.IsEmpty;)
                {
                    int end = rest.IndexOfAny('\r', '\n');
                    bool endsLine = end >= 0;
                    ReadOnlySpan<char> piece = endsLine ? rest[..end] : rest;
                    rest = endsLine ? rest[(end + 1)..] : [];
                    if (!isOverlong) line.Append(piece[..Math.Min(piece.Length, _longestLine - line.Length)]);

                    // The rest of an overlong line is dropped, so that it cannot pass for further lines.
                    isOverlong = !endsLine && (isOverlong || line.Length == _longestLine);
                    if (endsLine || line.Length == _longestLine) HandOver(line);
                }
            }

            // A crash may have cut the last number short.
            if (line.Length > 0 && WaitForExit(Moment) && ExitCode == 0) HandOver(line);
        }
        finally
        {
            _lines.CompleteAdding();
        }
    }

    private void HandOver(StringBuilder line)
    {
        string text = line.ToString().TrimStart('\uFEFF').Trim();
        line.Clear();
        if (text.Length > 0 && text.StartsWith(_prefix, StringComparison.Ordinal)) _lines.Add(text[_prefix.Length..].TrimStart());
    }

    private void KeepErrorTail()
    {
        char[] buffer = new char[1024];
        for (int read; (read = Process.StandardError.Read(buffer)) > 0;)
        {
            lock (_errorTail) _errorTail.Append(buffer, 0, read).Remove(0, Math.Max(0, _errorTail.Length - ErrorTailLength));
        }
    }
}
