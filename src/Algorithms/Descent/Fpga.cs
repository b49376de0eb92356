namespace ParetoGate.Algorithms;

/// <summary>
/// The front projected gradient algorithm, Algorithm A1 of Lapucci, Mansueto and Schoen: every point of a growing non-dominated list
/// takes a steepest step on each subset of the objectives for which it is non-dominated.
/// </summary>
/// <remarks>It takes up to six objectives and no constraints but bounds. A point with an infinite slope counts as stationary.</remarks>
public sealed record Fpga : ProjectedGradientAlgorithm
{
    /// <inheritdoc/>
    public override string Description => "Gradient descent that grows a list of non-dominated points: precise, but local.";

    /// <inheritdoc/>
    protected override string? Refuse(Problem problem, RunOptions options) =>
        ObjectiveSubsets.Refuse(problem, "nsga3")
            ?? (problem.ConstraintCount > 0 ? "it handles no constraints but bounds; use nsma" : null);

    /// <inheritdoc/>
    protected override Population Search(Run run) => new Sweeps(run, this).Search();

    private sealed class Sweeps(Run run, Fpga options)
    {
        private readonly NondominatedList _list = new(run.Problem);
        private readonly JacobianSource _source = new(run, options.Jacobian);
        private readonly SteepestDirection _steepest = new(run.Problem.Bounds);
        private readonly int[] _subsets = ObjectiveSubsets.Of(run.Problem.ObjectiveCount);
        private readonly double[] _jacobian = new double[run.Problem.ObjectiveCount * run.Problem.VariableCount];

        /// <summary>The points that may still yield a step, oldest first.</summary>
        private readonly List<Listing> _open = [];

        public Population Search()
        {
            var line = new FrontLineSearch(run, _list.Covers);
            Population starts = run.Start(options.Starts);
            for (int start = 0; start < starts.Count; start++) Open(_list.Offer(starts, start));
            run.Report(_list.Points);
            while (_open.Count > 0 && !run.IsFinished)
            {
                int kept = 0, present = _open.Count;
                for (int k = 0; k < present && !run.IsFinished; k++)
                {
                    if (TryStepOnEachSubset(_open[k], line)) _open[kept++] = _open[k];
                }

                _open.RemoveRange(kept, present - kept);
                run.Report(_list.Points);
            }

            return _list.Points;
        }

        /// <summary>Whether any subset gave a step. One that does not never will, as the list only improves, and is marked.</summary>
        private bool TryStepOnEachSubset(Listing point, FrontLineSearch line)
        {
            Population points = _list.Points;
            bool hasJacobian = false, stepped = false;
            foreach (int subset in _subsets)
            {
                if (!_list.Holds(point)) return false;
                if ((points.Marks[point.Slot] & ObjectiveSubsets.Mark(subset)) != 0) continue;
                if (!_list.Covers(points.F(point.Slot), subset, except: point.Slot))
                {
                    hasJacobian = hasJacobian || _source.TryGet(points, point.Slot, _jacobian);
                    if (!hasJacobian) return false;
                    double theta = _steepest.Find(_jacobian, subset, points.X(point.Slot));
                    if (theta < -options.Tolerance && line.TrySearch(points.X(point.Slot), _steepest.Direction, theta, subset))
                    {
                        Open(line.Trial.OfferTo(_list));
                        stepped = true;
                        continue;
                    }
                }

                points.Marks[point.Slot] |= ObjectiveSubsets.Mark(subset);
            }

            return stepped;
        }

        private void Open(int slot)
        {
            if (slot >= 0) _open.Add(_list.ListingOf(slot));
        }
    }
}
