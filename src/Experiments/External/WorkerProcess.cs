using System.Diagnostics;
using System.Text;

namespace ParetoGate.Experiments;

/// <summary>What a worker answered.</summary>
/// <param name="Values">The numbers, if it gave the right count of them.</param>
/// <param name="Failure">What went wrong, worded to follow "it"; null if nothing did.</param>
internal sealed record Reply(double[] Values, string? Failure)
{
    /// <summary>Whether the worker kept to the protocol, and so can be asked again. Answering NaN does.</summary>
    public bool IsWellFormed => Values.Length > 0;
}

/// <summary>One running copy of an external program, asked one line at a time.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private const int LongestReply = 1 << 20;
    private const int ErrorTailLength = 1500;

    private readonly Process _process;
    private readonly TimeSpan _timeout;
    private readonly Thread _errorReader;
    private readonly StringBuilder _errorTail = new();
    private readonly char[] _buffer = new char[4096];
    private bool _hasAnswered, _inputClosed;

    public WorkerProcess(ExternalProgram program)
    {
        _timeout = program.Timeout;
        _process = ChildProcesses.Start(program.Executable, program.Arguments, program.Folder);
        _errorReader = new Thread(KeepErrorTail) { IsBackground = true };
        _errorReader.Start();
    }

    /// <summary>
    /// Null if the worker had retired after earlier answers, as a program that answers once and exits does: ask a new one.
    /// </summary>
    public Reply? Ask(string question, int expected, CancellationToken cancellation)
    {
        // On its own thread, because a pipe can block in the write as well as in the read.
        Task<string?> exchange = Task.Factory.StartNew(
            () => Exchange(question), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        long began = Stopwatch.GetTimestamp();
        while (!exchange.Wait(TimeSpan.FromMilliseconds(Math.Min(100, _timeout.TotalMilliseconds)), cancellation))
        {
            // A crashed worker's own children can hold its pipes open.
            if (_process.HasExited && _process.ExitCode != 0) return Ended(cancellation);
            if (Stopwatch.GetElapsedTime(began) < _timeout) continue;
            string hint = _hasAnswered ? "" : " Does it flush its output after each line?";
            return Failure($"gave no answer within {Numbers.Format(_timeout.TotalSeconds)} s.{hint}");
        }

        if (exchange.Result is not { } answer) return Ended(cancellation);
        string[] words = answer.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        double[] values = new double[words.Length];
        bool numeric = !answer.AsSpan().ContainsAny('\r', '\n')
            && Enumerable.Range(0, words.Length).All(k => Numbers.TryParse(words[k], out values[k]));
        if (!numeric || words.Length != expected)
            return Failure($"answered '{Names.Shorten(answer)}', not one line of {expected} numbers.");
        _hasAnswered = true;
        return new Reply(values, Array.Exists(values, double.IsNaN) ? "answered NaN." : null);
    }

    /// <summary>The protocol's signal to finish.</summary>
    public void CloseInput()
    {
        _inputClosed = true;
        try
        {
            _process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has already gone.
        }
    }

    public void Dispose()
    {
        if (_inputClosed) _process.WaitForExit(TimeSpan.FromSeconds(1));
        ChildProcesses.End(_process);
    }

    /// <summary>Sends a line and reads up to a line end, with whatever else came with it; null if the pipes closed first.</summary>
    private string? Exchange(string question)
    {
        try
        {
            _process.StandardInput.Write(question + Environment.NewLine);
            _process.StandardInput.Flush();
            string text = "";
            while (text.Length < LongestReply && !text.AsSpan().ContainsAny('\r', '\n'))
            {
                int read = _process.StandardOutput.Read(_buffer);
                if (read == 0)
                    return text.Length > 0 && _process.WaitForExit(TimeSpan.FromSeconds(1)) && _process.ExitCode == 0 ? text : null;
                text = string.Concat(text, _buffer.AsSpan(0, read)).TrimStart().TrimStart('\uFEFF');
            }

            return text.TrimEnd();
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            return null;
        }
    }

    private Reply? Ended(CancellationToken cancellation)
    {
        if (!_process.WaitForExit(TimeSpan.FromSeconds(1))) return Failure("closed its output without answering.");
        if (_hasAnswered && _process.ExitCode == 0) return null;

        // Ctrl-C or a scheduler may reach the worker a moment before it reaches us, and that must not be recorded as the point's failure.
        if (_process.ExitCode is 130 or 143 or unchecked((int)0xC000013A)) cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(1));
        cancellation.ThrowIfCancellationRequested();
        return Failure($"exited with code {_process.ExitCode} without answering.");
    }

    private Reply Failure(string cause)
    {
        ChildProcesses.Kill(_process.Id);
        _errorReader.Join(TimeSpan.FromSeconds(1));
        lock (_errorTail) return new Reply(
            [], _errorTail.Length == 0 ? cause : $"{cause} Its standard error ends:\n{_errorTail.ToString().Trim()}");
    }

    private void KeepErrorTail()
    {
        char[] buffer = new char[1024];
        try
        {
            for (int read; (read = _process.StandardError.Read(buffer)) > 0;)
            {
                lock (_errorTail) _errorTail.Append(buffer, 0, read).Remove(0, Math.Max(0, _errorTail.Length - ErrorTailLength));
            }
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // The worker was disposed of, and nobody wants the rest.
        }
    }
}
