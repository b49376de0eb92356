using System.Text;

namespace ParetoGate.Experiments;

/// <summary>File mode: each point gets a folder of its own and a run of the program, so no answer can be another point's.</summary>
internal sealed class FileRunner(string name, ExternalProgram program, FileJob job, AllowedRange[] ranges, Func<string?> failureFolder)
    : IProgramDriver
{
    private const int TailLength = 600;

    private readonly SemaphoreSlim _slots = new(program.Workers);
    private readonly ScratchFolders _folders = new(name, job.MostKept, failureFolder);
    private readonly AnswerSource _source = new() { Standing = Standing.Confirmed };
    private readonly string?[] _units = new string?[job.Values.Count];
    private readonly Lock _starting = new();
    private CancellationTokenSource _disposal = new();

    public (Reply Reply, AnswerSource Source) Ask(double[] x, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _disposal.Token);
        _slots.Wait(either.Token);
        try
        {
            return (InOwnFolder(x, either.Token), _source);
        }
        finally
        {
            _slots.Release();
        }
    }

    public string? Confirm(CancellationToken cancellation) => null;

    public bool StillHold(IReadOnlyList<PointAnswer> recorded, CancellationToken cancellation) => true;

    /// <summary>Ends the evaluations that other threads have under way.</summary>
    public void Dispose() => Interlocked.Exchange(ref _disposal, new CancellationTokenSource()).Cancel();

    private static string TailOf(ProgramRun run)
    {
        byte[] error = run.Error.Bytes();
        (string stream, byte[] bytes) = error.Length > 0 ? ("standard error", error) : ("output", run.Output.Bytes());
        string tail = Encoding.UTF8.GetString(bytes.AsSpan(Math.Max(0, bytes.Length - TailLength))).Trim();
        return tail.Length == 0 ? "" : $" Its {stream} ends:\n{string.Concat(tail.Where(c => c == '\n' || !char.IsControl(c)))}";
    }

    private static PrintedText Open(string source, string folder, ProgramRun run)
    {
        if (source == WantedValue.Output) return Checked(run.Output.WholeLines(), "its output");
        if (source == WantedValue.Error) return Checked(run.Error.WholeLines(), "its standard error");
        var file = new FileInfo(Path.Combine(folder, source));
        if (!file.Exists) throw new UnreadableValueException($"wrote no file {source}.");
        if (file.Length > ProgramRun.MostBytes) throw TooLong(source);
        return new PrintedText(file.Length == 0 ? [] : File.ReadAllBytes(file.FullName), source);

        static PrintedText Checked(byte[] bytes, string place) =>
            bytes.Length <= ProgramRun.MostBytes ? new PrintedText(bytes, place) : throw TooLong(place);

        static UnreadableValueException TooLong(string place) =>
            new($"wrote more than the limit of {Numbers.Format(ProgramRun.MostBytes)} bytes to {place}.");
    }

    private Reply InOwnFolder(double[] x, CancellationToken cancellation)
    {
        string folder = ScratchFolders.Create();
        string? kept = null;
        try
        {
            using ProgramRun run = Start(folder, x);
            Reply reply = Judge(run.Finish(program.Timeout, cancellation), folder, run);
            if (reply.Failure is null) return reply;
            kept = _folders.Keep(folder, x, run);
            return reply with { Failure = reply.Failure + TailOf(run), Folder = kept };
        }
        finally
        {
            if (kept != folder) ScratchFolders.Remove(folder);
        }
    }

    private ProgramRun Start(string folder, double[] x)
    {
        // A file cannot be run while another thread's new process still holds the handle through which it was written.
        lock (_starting)
        {
            job.WriteInputs(folder, x);
            byte[] input = job.StandardInput is null ? [] : File.ReadAllBytes(Path.Combine(folder, job.StandardInput));
            return new ProgramRun(Path.Combine(folder, program.Executable), job.ArgumentsAt(x), folder, input);
        }
    }

    private Reply Judge(int? exitCode, string folder, ProgramRun run)
    {
        if (exitCode is not { } code) return new Reply([], $"did not finish within {Numbers.Format(program.Timeout.TotalSeconds)} s.");
        bool endedWell = job.ExitCodes.Contains(code);
        try
        {
            Reading[] readings = Read(folder, run);
            if (!endedWell)
                return new Reply([], $"gave its values, but exited with code {code}. If that is usual, list it in \"exitCodes\".");
            RequireSteadyUnits(readings);
            double[] given = Array.ConvertAll(readings, reading => reading.Value);
            return new Reply(AllowedRange.WithExcesses(given, ranges), null) { Given = given };
        }
        catch (UnreadableValueException error)
        {
            return new Reply([], endedWell ? error.Message : $"exited with code {code}.");
        }
    }

    private Reading[] Read(string folder, ProgramRun run)
    {
        Dictionary<string, PrintedText> texts = job.Values.Select(value => value.Source).Distinct()
            .ToDictionary(source => source, source => Open(source, folder, run));
        return [.. job.Values.Select(value => texts[value.Source].Read(value))];
    }

    /// <summary>A program that prints 980 Hz and then 1.2 kHz has made every comparison wrong, so the run stops.</summary>
    private void RequireSteadyUnits(Reading[] readings)
    {
        for (int k = 0; k < readings.Length; k++)
        {
            string now = readings[k].Unit;
            string before = Interlocked.CompareExchange(ref _units[k], now, null) ?? now;
            if (!PrintedUnits.Conflict(before, now)) continue;
            throw new ProgramFailedException($"{name} gave {Names.Shorten(job.Values[k].Key)} in '{before}' and then in '{now}', so its "
                + "numbers cannot be compared. State the \"unit\" of that value, and prefixes such as k and m are converted.");
        }
    }
}
