using System.Collections.Concurrent;

namespace ParetoGate.Experiments;

/// <summary>A program that answers lines of variables with lines of objectives and constraints, as MOEA Framework's models do.</summary>
/// <remarks>
/// Workers start when first needed and are shared by all the runs on the problem. A failed evaluation gives NaN and ends its worker.
/// </remarks>
internal sealed class ExternalProblem(ExternalProgram program, Box bounds, int objectives, AllowedRange[] constraints, string fingerprint)
    : Problem(bounds, objectives, constraints.Length), IDisposable
{
    /// <summary>
    /// A program that has worked gets this many times the patience, since a search can stay a while where a model breaks down.
    /// </summary>
    private const int PatienceOnceProven = 10;

    private readonly SemaphoreSlim _slots = new(program.Workers);
    private readonly ConcurrentStack<WorkerProcess> _idle = [];
    private readonly Lock _turn = new();
    private int _failuresInRow;
    private bool _hasSucceeded;

    /// <summary>Tells of a failed evaluation: its point and the cause. It is raised by one thread at a time.</summary>
    public event Action<double[], string>? Failed;

    internal override int Concurrency => program.Workers;

    internal override string Fingerprint => fingerprint;

    public override void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g) => EvaluateRows(x, f, g, CancellationToken.None);

    /// <summary>Ends the workers. Another evaluation would start new ones.</summary>
    public void Dispose()
    {
        List<WorkerProcess> workers = [];
        while (_idle.TryPop(out WorkerProcess? worker)) workers.Add(worker);
        workers.ForEach(worker => worker.CloseInput());
        workers.ForEach(worker => worker.Dispose());
    }

    internal override void EvaluateRows(ReadOnlySpan<double> x, Span<double> f, Span<double> g, CancellationToken cancellation)
    {
        int n = VariableCount, m = ObjectiveCount, c = ConstraintCount;
        for (int row = 0; row < x.Length / n; row++)
        {
            double[] values = Answer(x.Slice(row * n, n).ToArray(), cancellation);
            for (int k = 0; k < c; k++) values[m + k] = constraints[k].Excess(values[m + k]);
            FunctionProblem.Unpack(values, f.Slice(row * m, m), g.Slice(row * c, c));
        }
    }

    private double[] Answer(double[] x, CancellationToken cancellation)
    {
        _slots.Wait(cancellation);
        try
        {
            Reply reply = Ask(string.Join(' ', x.Select(value => Numbers.Format(value))), cancellation);
            lock (_turn) return reply.Failure is null ? Succeeded(reply.Values) : Fail(x, reply.Failure);
        }
        finally
        {
            _slots.Release();
        }
    }

    private Reply Ask(string question, CancellationToken cancellation)
    {
        while (true)
        {
            WorkerProcess worker = _idle.TryPop(out WorkerProcess? idle) ? idle : new WorkerProcess(program);
            Reply? reply = null;
            try
            {
                reply = worker.Ask(question, ObjectiveCount + ConstraintCount, cancellation);
            }
            finally
            {
                if (reply?.IsWellFormed == true) _idle.Push(worker);
                else worker.Dispose();
            }

            if (reply is not null) return reply;
        }
    }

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

/// <summary>An external program does nothing but fail. The message ends with its standard error.</summary>
internal sealed class ProgramFailedException(string message) : Exception(message);
