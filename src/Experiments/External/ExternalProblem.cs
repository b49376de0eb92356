namespace ParetoGate.Experiments;

/// <summary>A program that answers lines of variables with lines of objectives and constraints, as MOEA Framework's models do.</summary>
/// <remarks>
/// Workers start when first needed and are shared by all the runs on the problem. A failed evaluation gives NaN and ends its worker.
/// <see cref="WorkerPool"/> sees to it that answers belong to their points.
/// </remarks>
internal sealed class ExternalProblem(ExternalProgram program, Box bounds, int objectives, AllowedRange[] constraints, string fingerprint)
    : Problem(bounds, objectives, constraints.Length), IProvisionalProblem, IDisposable
{
    /// <summary>
    /// A program that has worked gets this many times the patience, since a search can stay a while where a model breaks down.
    /// </summary>
    private const int PatienceOnceProven = 10;

    private readonly Lock _turn = new();
    private WorkerPool? _pool;
    private int _failuresInRow;
    private bool _hasSucceeded;

    /// <summary>Tells of a failed evaluation: its point and the cause. It is raised by one thread at a time.</summary>
    public event Action<double[], string>? Failed;

    /// <summary>Has a sentence for the user that cannot wait for the result.</summary>
    public event Action<string>? Advised;

    internal override int BatchGrain => 1;

    internal override int Concurrency => program.Workers;

    internal override string Fingerprint => fingerprint;

    /// <summary>Made at first use, when the problem has its name.</summary>
    private WorkerPool Pool
    {
        get
        {
            lock (_turn) return _pool ??= new WorkerPool(new Protocol(Name, program, ObjectiveCount, constraints, Advise));
        }
    }

    /// <summary>Confirms its answer, which ends the worker. For many points, use a batch or a run.</summary>
    public override void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g) => EvaluateBatch(x, f, g);

    public override void EvaluateBatch(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        EvaluateRows(x, f, g, CancellationToken.None);
        if (Confirm(CancellationToken.None) is { } doubt) Advise(doubt);
    }

    public (double[] Values, AnswerSource Source) Ask(double[] x, CancellationToken cancellation)
    {
        (Reply reply, AnswerSource source) = Pool.Ask(x, cancellation);
        lock (_turn) return (reply.Failure is null ? Succeeded(reply.Values) : Fail(x, reply.Failure), source);
    }

    public int CountSound(IReadOnlyList<PointAnswer> answers, CancellationToken cancellation)
    {
        // Failures after the last answer that can be checked are simply tried again.
        if (Pool.StillHold(answers, cancellation)) return answers.Count - answers.Reverse().TakeWhile(AnswerCheck.IsFailure).Count();
        Advise($"{Name} does not repeat its last answer in the journal, as happens after a stray line of output. "
            + $"That worker's {answers.Count} records were discarded, and are evaluated again.");
        return 0;
    }

    /// <summary>Ends the workers. Another evaluation would start new ones.</summary>
    public void Dispose() => _pool?.Dispose();

    internal override string? Confirm(CancellationToken cancellation) => Pool.Confirm(cancellation);

    internal override void EvaluateRows(ReadOnlySpan<double> x, Span<double> f, Span<double> g, CancellationToken cancellation)
    {
        int n = VariableCount, m = ObjectiveCount, c = ConstraintCount;
        for (int row = 0; row < x.Length / n; row++)
            FunctionProblem.Unpack(Ask(x.Slice(row * n, n).ToArray(), cancellation).Values, f.Slice(row * m, m), g.Slice(row * c, c));
    }

    private void Advise(string advice) => Advised?.Invoke(advice);

    private double[] Succeeded(double[] values)
    {
        (_hasSucceeded, _failuresInRow) = (true, 0);
        return values;
    }

    private double[] Fail(double[] x, string cause)
    {
        if (++_failuresInRow >= program.MaxFailures * (_hasSucceeded ? PatienceOnceProven : 1))
            throw new ProgramFailedException($"{Name} failed {_failuresInRow} times in a row, so the run stops. The last time, it {cause}");
        Failed?.Invoke(x, cause);
        return [.. Enumerable.Repeat(double.NaN, ObjectiveCount + ConstraintCount)];
    }
}

/// <summary>An external program does nothing but fail, or its answers cannot be trusted.</summary>
internal sealed class ProgramFailedException(string message) : Exception(message);
