namespace ParetoGate.Algorithms;

/// <summary>
/// Direct multisearch (Custódio, Madeira, Vaz and Vicente, "Direct multisearch for multiobjective optimization"): polls along every
/// axis around the point of a non-dominated list that borders the widest gap. It needs no gradients.
/// </summary>
/// <remarks>There is no search step, and steps never grow. With constraints, the list holds the least violating points so far.</remarks>
public sealed record Dms : MultiStartAlgorithm
{
    /// <inheritdoc/>
    public override string Description => "Direct multisearch along the axes, without gradients: for few variables.";

    /// <summary>The step of the starting points, in the variables' own units.</summary>
    [Option("first-step", "Step of the starting points, in the variables' own units.", Min = 1e-300, Max = 1e300)]
    public double FirstStep { get; init; } = 1;

    /// <summary>A point whose step has fallen below this is polled no more.</summary>
    [Option("smallest-step", "A point whose step has fallen below this is polled no more.", Min = 1e-300, Max = 1e300)]
    public double SmallestStep { get; init; } = 0.001;

    /// <inheritdoc/>
    protected override Population Search(Run run) => new Polls(run, this).Search();

    private sealed class Polls(Run run, Dms options)
    {
        /// <summary>A poll is evaluated in batches of this many points, so that its memory does not grow as n².</summary>
        private const int BatchSize = 128;

        private readonly NondominatedList _list = new(run.Problem);
        private readonly PollOrder _order = new(run.Problem.ObjectiveCount);
        private readonly VisitedPoints _visited = new(grain: options.SmallestStep / 10_000);
        private readonly Population _batch = new(run.Problem);
        private readonly double[] _centre = new double[run.Problem.VariableCount];

        public Population Search()
        {
            Population starts = run.Start(options.Starts);
            for (int start = 0; start < starts.Count; start++) _visited.TryAdd(_visited.Key(starts.X(start)));
            Admit(starts, options.FirstStep);
            run.Report(_list.Points);
            while (!run.IsFinished && _order.TryChoose(out int slot, out double step))
            {
                Listing centre = _list.ListingOf(slot);
                _list.Points.X(slot).CopyTo(_centre);
                if (!Poll(step)) step /= 2;
                if (_list.Holds(centre) && step >= options.SmallestStep) _order.Requeue(slot, step);
                else if (_list.Holds(centre)) _order.Remove(slot);
                run.Report(_list.Points);
            }

            return _list.Points;
        }

        /// <summary>Tries the whole stencil, even after a success; points outside the bounds or seen before cost nothing.</summary>
        private bool Poll(double step)
        {
            ReadOnlySpan<double> lower = run.Problem.Bounds.Lower, upper = run.Problem.Bounds.Upper;
            ulong key = _visited.Key(_centre);
            bool succeeded = false;
            foreach (double move in (ReadOnlySpan<double>)[step, -step])
            {
                for (int i = 0; i < _centre.Length; i++)
                {
                    double moved = _centre[i] + move;
                    if (moved < lower[i] || moved > upper[i] || double.IsInfinity(moved)) continue;
                    if (_visited.TryAdd(_visited.KeyAfterMove(key, i, _centre[i], moved))) _batch.X(_batch.Add(_centre))[i] = moved;
                    if (_batch.Count < BatchSize) continue;
                    succeeded |= EvaluateBatch(step);
                    if (run.IsFinished) return succeeded;
                }
            }

            return succeeded | EvaluateBatch(step);
        }

        private bool EvaluateBatch(double step)
        {
            run.Evaluate(_batch);
            bool admitted = Admit(_batch, step);
            _batch.Truncate(0);
            return admitted;
        }

        private bool Admit(Population candidates, double step)
        {
            bool admitted = false;
            for (int candidate = 0; candidate < candidates.Count; candidate++)
            {
                int slot = _list.Offer(candidates, candidate);
                if (slot < 0) continue;
                admitted = true;
                foreach (int gone in _list.Removed) _order.Remove(gone);
                if (step >= options.SmallestStep) _order.Add(slot, candidates.F(candidate), step);
            }

            return admitted;
        }
    }
}
