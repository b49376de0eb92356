using System.Diagnostics;

namespace ParetoGate.Experiments;

/// <summary>One run of a program to its end, with all that it printed.</summary>
internal sealed class ProgramRun : IDisposable
{
    /// <summary>The most that is read of a stream or of a file of results.</summary>
    public const int MostBytes = 100_000_000;

    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(100);

    private readonly Child _child;

    public ProgramRun(string executable, IReadOnlyList<string> arguments, string folder, byte[] input)
    {
        _child = ChildProcesses.Start(executable, arguments, folder);
        Output = new Capture(_child.Process.StandardOutput.BaseStream);
        Error = new Capture(_child.Process.StandardError.BaseStream);

        // The write blocks if the program does not read.
        Stream pipe = _child.Process.StandardInput.BaseStream;
        if (input.Length == 0) pipe.Dispose();
        else InBackground(() => Feed(pipe, input));
    }

    public Capture Output { get; }

    public Capture Error { get; }

    /// <summary>Waits for its exit code, which is null if it took too long. Nothing that it started is left running.</summary>
    public int? Finish(TimeSpan limit, CancellationToken cancellation)
    {
        long began = Stopwatch.GetTimestamp();
        while (!_child.Process.WaitForExit(Poll) && Stopwatch.GetElapsedTime(began) < limit) cancellation.ThrowIfCancellationRequested();
        int? exitCode = _child.Process.HasExited ? _child.Process.ExitCode : null;

        // A child such as tee may still be passing the last lines on, and one that lingers holds the pipes open.
        Output.IsCutOff = exitCode is null || !Output.WaitForEnd(Moment);
        Error.IsCutOff = exitCode is null || !Error.WaitForEnd(Output.IsCutOff ? TimeSpan.Zero : Moment);
        ChildProcesses.Kill(_child.Identity);
        Output.WaitForEnd(5 * Moment);
        Error.WaitForEnd(5 * Moment);
        ChildProcesses.ThrowIfInterrupted(exitCode, cancellation);
        return exitCode;
    }

    public void Dispose() => ChildProcesses.End(_child);

    private static void Feed(Stream pipe, byte[] input)
    {
        using (pipe) pipe.Write(input);
    }

    private static Thread InBackground(Action usePipe)
    {
        var thread = new Thread(() => WorkerProcess.UntilClosed(usePipe)) { IsBackground = true };
        thread.Start();
        return thread;
    }

    /// <summary>The bytes of one stream. Past the limit it is still drained, so that the program can go on.</summary>
    internal sealed class Capture
    {
        private readonly List<byte> _bytes = [];
        private readonly Thread _reader;

        public Capture(Stream pipe) => _reader = InBackground(() => Drain(pipe));

        /// <summary>Whether something that could still write to it was killed.</summary>
        public bool IsCutOff { get; set; }

        public bool WaitForEnd(TimeSpan limit) => _reader.Join(limit);

        /// <summary>Without a last line that may have been cut short in the middle of a number.</summary>
        public byte[] WholeLines()
        {
            byte[] bytes = Bytes();
            return IsCutOff && bytes.Length <= MostBytes ? bytes[..(Array.LastIndexOf(bytes, (byte)'\n') + 1)] : bytes;
        }

        /// <summary>More than <see cref="MostBytes"/> if some were dropped.</summary>
        public byte[] Bytes()
        {
            lock (_bytes) return [.. _bytes];
        }

        private void Drain(Stream pipe)
        {
            byte[] buffer = new byte[1 << 14];
            for (int read; (read = pipe.Read(buffer)) > 0;)
            {
                lock (_bytes)
                {
                    if (_bytes.Count <= MostBytes) _bytes.AddRange(buffer.AsSpan(0, read));
                }
            }
        }
    }
}
