namespace ParetoGate;

/// <content>Jacobians, and what they are charged.</content>
public sealed partial class Run
{
    /// <summary>The square root of the machine epsilon, which balances a forward difference's two errors.</summary>
    private const double DifferenceStep = 1.4901161193847656e-8;

    private Population? _probes;
    private int[] _probed = [];

    /// <summary>
    /// Writes the gradients at an evaluated point as rows of n: the minimised objectives', then the constraints' if there is room.
    /// They are exact if the problem has derivatives, and otherwise forward differences at one evaluation per free variable.
    /// </summary>
    /// <param name="x">The point.</param>
    /// <param name="f">Its minimised objectives.</param>
    /// <param name="g">Its constraints; may be empty if their gradients are not wanted.</param>
    /// <param name="jacobian">The gradients. An entry may be infinite or NaN where the problem is singular.</param>
    /// <returns>False if the Jacobian does not fit the budget, which finishes the run.</returns>
    public bool TryJacobian(ReadOnlySpan<double> x, ReadOnlySpan<double> f, ReadOnlySpan<double> g, Span<double> jacobian)
    {
        if (!Problem.HasJacobian) return TryFiniteDifferences(x, f, g, jacobian);
        if (!Fits(Options.JacobianCost)) return false;
        _evaluated.Differentiate(x, jacobian);
        Evaluations += Options.JacobianCost;
        Options.Watcher?.Differentiated(Options.JacobianCost);
        Jacobians++;
        for (int j = 0; _maximizes && j < f.Length; j++)
        {
            if (Problem.Goals[j] == Goal.Minimize) continue;
            foreach (ref double slope in jacobian.Slice(j * x.Length, x.Length)) slope = -slope;
        }

        return true;
    }

    /// <summary>Forward differences, or backward ones at an upper bound. A fixed variable costs nothing and has slope 0.</summary>
    internal bool TryFiniteDifferences(ReadOnlySpan<double> x, ReadOnlySpan<double> f, ReadOnlySpan<double> g, Span<double> jacobian)
    {
        int n = x.Length, m = f.Length;
        Population probes = _probes ??= new Population(Problem, n);
        Span<int> probed = Buffers.Take(ref _probed, n);
        probes.Truncate(0);
        for (int i = 0; i < n; i++)
        {
            double above = Problem.Bounds.Upper[i] - x[i], below = x[i] - Problem.Bounds.Lower[i];
            double width = Box.Upper[i] - Box.Lower[i];
            double step = DifferenceStep * Math.Max(Math.Abs(x[i]), width > 0 ? Math.Min(1, width) : 1);
            double moved = Math.Clamp(
                above >= step || above >= below ? x[i] + step : x[i] - step, Problem.Bounds.Lower[i], Problem.Bounds.Upper[i]);
            if (moved == x[i]) continue;
            probed[probes.Count] = i;
            probes.X(probes.Add(x))[i] = moved;
        }

        if (!Fits(probes.Count) || !Evaluate(probes)) return false;
        Jacobians++;
        jacobian.Clear();
        for (int probe = 0; probe < probes.Count; probe++)
        {
            int i = probed[probe];
            double step = probes.X(probe)[i] - x[i];
            for (int row = 0; row * n < jacobian.Length; row++)
            {
                double rise = row < m ? probes.F(probe)[row] - f[row] : probes.G(probe)[row - m] - g[row - m];
                jacobian[row * n + i] = probes.HasFailed(probe) ? double.NaN : rise / step;
            }
        }

        return true;
    }
}
