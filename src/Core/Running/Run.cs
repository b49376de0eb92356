using System.Diagnostics;

namespace ParetoGate;

/// <summary>One search in progress. Every evaluation and Jacobian passes through it, so no algorithm counts for itself.</summary>
/// <remarks>
/// It never overshoots the budget: the first request that does not fit finishes the run. It negates maximised objectives, and marks an
/// evaluation with a NaN or an infinite objective as failed, with infinite objectives and violation. Use it from one thread.
/// </remarks>
public sealed partial class Run
{
    private readonly long _began = Stopwatch.GetTimestamp();
    private readonly List<string> _notes = [];
    private readonly Problem _evaluated;
    private readonly StagnationWatch? _stagnation;
    private readonly bool _maximizes;
    private StopReason? _stopped;
    private long _nextReport;

    internal Run(Problem problem, RunOptions options, long? budget)
    {
        (Problem, Options, Budget) = (problem, options, budget);
        int threads = Math.Max(options.Threads, problem.Concurrency);
        _evaluated = threads > 1 ? new ParallelProblem(problem, threads) : problem;
        _stagnation = options.StagnationWindow is { } window ? new StagnationWatch(window, options.StagnationTolerance) : null;
        _maximizes = problem.Goals.Contains(Goal.Maximize);
        Box = options.StartBox ?? problem.StartBox;
        Random = new Rng(options.Seed);
        double[] points = [.. options.ReferencePoints.SelectMany(point => point)];
        problem.FlipMaximized(points);
        ReferencePoints = new Front(problem.ObjectiveCount, points);
    }

    /// <summary>The problem, for its sizes and bounds. Evaluate it through the run, or the budget is not kept.</summary>
    public Problem Problem { get; }

    /// <summary>The finite box in which to search.</summary>
    public Box Box { get; }

    /// <summary>The run's own generator: the only randomness that an algorithm may use.</summary>
    public Rng Random { get; }

    /// <summary>The user's aspiration points, with maximised objectives negated.</summary>
    public Front ReferencePoints { get; }

    /// <summary>The most evaluations that may be charged; null if there is no limit.</summary>
    public long? Budget { get; }

    /// <summary>The evaluations charged so far.</summary>
    public long Evaluations { get; private set; }

    /// <summary>Whether the budget is spent or the run has been stopped. Nothing more will be evaluated.</summary>
    public bool IsFinished
    {
        get
        {
            if (_stopped is not null) return true;
            if (Remaining == 0) Stop(StopReason.Budget);
            else if (Options.Cancellation.IsCancellationRequested) Stop(StopReason.Cancelled);
            else if (Options.TimeLimit is { } limit && Elapsed >= limit) Stop(StopReason.TimeLimit);
            return _stopped is not null;
        }
    }

    internal RunOptions Options { get; }

    internal long Remaining => (Budget ?? long.MaxValue) - Evaluations;

    internal long Jacobians { get; private set; }

    internal long FailedEvaluations { get; private set; }

    internal TimeSpan Elapsed => Stopwatch.GetElapsedTime(_began);

    internal StopReason StopReason => _stopped ?? (Remaining == 0 ? StopReason.Budget : StopReason.Converged);

    internal IReadOnlyList<string> Notes => _notes;

    /// <summary>Whether <see cref="Report"/> would be heard now. Ask first if building its population costs something.</summary>
    internal bool WantsReport => ProgressIsDue || _stagnation?.IsDue(Evaluations) == true;

    private bool ProgressIsDue => Options.OnProgress is not null && Evaluations >= _nextReport;

    /// <summary>
    /// Evaluates the starting points: <paramref name="size"/> random ones, or however many the user chose. Failed ones are dropped.
    /// </summary>
    public Population Start(int size)
    {
        var population = new Population(Problem, 2 * size);
        Options.Start.AddTo(population, Box, size, Random);
        Evaluate(population);
        population.RemoveFailed();
        return population;
    }

    /// <summary>
    /// Evaluates the members from <paramref name="first"/> on, as one batch. Those that do not fit the budget are dropped.
    /// </summary>
    /// <returns>Whether all of them were evaluated.</returns>
    public bool Evaluate(Population population, int first = 0)
    {
        int wanted = population.Count - first, count = IsFinished ? 0 : (int)Math.Min(wanted, Remaining);
        population.Truncate(first + count);
        if (count == 0) return wanted == 0;
        int n = population.VariableCount, m = population.ObjectiveCount, c = population.ConstraintCount;
        if (EvaluateRows(population.AllX[(first * n)..], population.AllF[(first * m)..], population.AllG[(first * c)..],
            population.Violations[first..]))
            return count == wanted;
        population.Truncate(first);
        return false;
    }

    /// <summary>Offers the current points to whoever follows the run's progress. Call it after each generation.</summary>
    public void Report(Population population)
    {
        if (_stagnation?.IsDue(Evaluations) == true && !IsFinished && _stagnation.HasStalled(new Result(this, population)))
            Stop(StopReason.Stagnation);
        if (!ProgressIsDue) return;
        long interval = Math.Max(1, Options.ProgressInterval);
        _nextReport = (Evaluations / interval + 1) * interval;
        Options.OnProgress?.Invoke(new RunProgress(this, population));
    }

    /// <summary>Evaluates one point outside any population; false if the run is finished.</summary>
    internal bool TryEvaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g, out double violation)
    {
        violation = double.PositiveInfinity;
        return !IsFinished && EvaluateRows(x, f, g, new Span<double>(ref violation));
    }

    /// <summary>Adds a line to <see cref="Result.Notes"/>.</summary>
    internal void Note(string note) => _notes.Add(note);

    internal void Stop(StopReason reason) => _stopped ??= reason;

    /// <summary>Whether a request of this cost can be met. If not, the run is finished.</summary>
    private bool Fits(long cost)
    {
        if (!IsFinished && cost > Remaining) Stop(StopReason.Budget);
        return _stopped is null;
    }

    /// <summary>Evaluates and charges rows that are known to fit; false if the problem was cancelled part-way.</summary>
    private bool EvaluateRows(ReadOnlySpan<double> x, Span<double> f, Span<double> g, Span<double> violations)
    {
        try
        {
            _evaluated.EvaluateRows(x, f, g, Options.Cancellation);
        }
        catch (OperationCanceledException) when (Options.Cancellation.IsCancellationRequested)
        {
            Stop(StopReason.Cancelled);
            return false;
        }

        Evaluations += violations.Length;
        Options.Watcher?.Evaluated(f, g);
        if (_maximizes) Problem.FlipMaximized(f);
        int m = Problem.ObjectiveCount, c = Problem.ConstraintCount;
        for (int row = 0; row < violations.Length; row++)
        {
            double violation = c == 0 ? 0 : Problem.Violation(g.Slice(row * c, c));
            bool finite = double.IsFinite(violation);
            foreach (double value in f.Slice(row * m, m)) finite &= double.IsFinite(value);
            violations[row] = finite ? violation : double.PositiveInfinity;
            if (finite) continue;
            f.Slice(row * m, m).Fill(double.PositiveInfinity);
            FailedEvaluations++;
        }

        return true;
    }
}
