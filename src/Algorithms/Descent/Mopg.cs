namespace ParetoGate.Algorithms;

/// <summary>
/// The multi-objective projected gradient method, Algorithm 3 of Lapucci, Mansueto and Schoen: steepest common descent with Armijo's rule.
/// </summary>
/// <remarks>The method moves one point. Here every start takes one step in turn, so that any budget leaves a front.</remarks>
public sealed record Mopg : ProjectedGradientAlgorithm
{
    /// <inheritdoc/>
    public override string Description => "Steepest common descent from each starting point, with nothing to spread them.";

    /// <inheritdoc/>
    protected override string? Refuse(Problem problem, RunOptions options) =>
        problem.ConstraintCount > 0 ? "it handles no constraints but bounds; use nsga2" : null;

    /// <inheritdoc/>
    protected override Population Search(Run run)
    {
        int n = run.Problem.VariableCount, m = run.Problem.ObjectiveCount;
        var (source, steepest, trial) = (new JacobianSource(run, Jacobian), new SteepestDirection(run.Problem.Bounds), new TrialPoint(run));
        double[] jacobian = new double[m * n], slopes = new double[m];
        Population points = run.Start(Starts);
        List<int> moving = [.. Enumerable.Range(0, points.Count)];
        run.Report(points);
        while (moving.Count > 0 && !run.IsFinished)
        {
            moving = moving.FindAll(TryStep);
            run.Report(points);
        }

        return points;

        bool TryStep(int point)
        {
            ReadOnlySpan<double> x = points.X(point), f = points.F(point);
            if (!source.TryGet(points, point, jacobian) || steepest.Find(jacobian, SteepestDirection.AllRows, x) >= -Tolerance)
                return false;
            for (int j = 0; j < m; j++) slopes[j] = Vectors.Dot(jacobian.AsSpan(j * n, n), steepest.Direction);
            for (double step = 1; step > FrontLineSearch.SmallestStep && trial.TryMove(x, step, steepest.Direction); step /= 2)
            {
                bool fellEnough = true;
                for (int j = 0; j < m; j++) fellEnough &= trial.F[j] <= f[j] + FrontLineSearch.SufficientFall * step * slopes[j];
                if (!fellEnough) continue;
                trial.Replace(points, point);
                return true;
            }

            return false;
        }
    }
}
