using System.Diagnostics;

namespace ParetoGate;

/// <summary>
/// Shares a batch out among threads. Each point has its own place in the output, so the bits do not depend on who took it.
/// </summary>
internal sealed class ParallelProblem(Problem inner, int threads) : ProblemWrapper(inner)
{
    /// <summary>A batch that takes less than this costs less than starting the threads would.</summary>
    private const double WorthSharingSeconds = 1e-3;

    // Until a batch has been timed, a formula is taken to be quick and anything else to be slow.
    private double _secondsPerPoint = inner is SmoothProblem ? 0 : 1;

    internal override void EvaluateRows(ReadOnlySpan<double> x, Span<double> f, Span<double> g, CancellationToken cancellation)
    {
        int count = x.Length / VariableCount;
        if (count <= BatchGrain)
        {
            Inner.EvaluateRows(x, f, g, cancellation);
            return;
        }

        long began = Stopwatch.GetTimestamp(), busy;
        if (Concurrency > 1 || count * _secondsPerPoint > WorthSharingSeconds)
        {
            busy = Share(x.ToArray(), f, g, cancellation);
        }
        else
        {
            Inner.EvaluateRows(x, f, g, cancellation);
            busy = Stopwatch.GetTimestamp() - began;
        }

        _secondsPerPoint = (double)busy / Stopwatch.Frequency / count;
    }

    /// <summary>Returns the ticks that the threads spent evaluating.</summary>
    private long Share(double[] x, Span<double> f, Span<double> g, CancellationToken cancellation)
    {
        int n = VariableCount, m = ObjectiveCount, c = ConstraintCount, count = x.Length / n, grain = BatchGrain,
            pieces = (count + grain - 1) / grain;
        double[] objectives = new double[f.Length], constraints = new double[g.Length];
        long busy = 0;
        Workers.ForEach(Enumerable.Range(0, pieces), Math.Min(threads, pieces), piece =>
        {
            cancellation.ThrowIfCancellationRequested();
            int first = piece * grain, rows = Math.Min(grain, count - first);
            long began = Stopwatch.GetTimestamp();
            Inner.EvaluateRows(x.AsSpan(first * n, rows * n), objectives.AsSpan(first * m, rows * m),
                constraints.AsSpan(first * c, rows * c), cancellation);
            Interlocked.Add(ref busy, Stopwatch.GetTimestamp() - began);
        });
        objectives.CopyTo(f);
        constraints.CopyTo(g);
        return busy;
    }
}
