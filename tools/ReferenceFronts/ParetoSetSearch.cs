using ParetoGate.Algorithms;
using ParetoGate.Problems;

namespace ParetoGate.ReferenceFronts;

/// <summary>Merges long runs, then by turns thins the points, pushes each onto the front and breeds more to fill the gaps.</summary>
internal sealed class ParetoSetSearch(BuiltInProblem problem, StoredFront front)
{
    private const int Size = 1000;
    private const int Seeds = 5;
    private const int Children = 10_000;

    private readonly Rng _random = new(1);
    private readonly double[] _constraints = new double[problem.ConstraintCount];

    public List<double[]> Run()
    {
        var nsga2 = new Nsga2 { PopulationSize = 400 };
        List<Point> pool = Feasible(
            from seed in Enumerable.Range(1, Seeds)
            from solution in nsga2.Solve(problem, evaluations: 100_000, seed).Solutions
            select solution.Variables.ToArray());

        // A round moves a discrete variable by one value, so those need more rounds.
        int rounds = problem.Bounds.HasDiscrete ? 10 : 4;
        for (int round = 0; round < rounds; round++)
        {
            pool = [.. Thin([.. pool, .. Extremes(pool)], 2 * Size).Select(point => Improve(point, 300, Dominates))];

            // A neighbour is seldom any good until its real variables have settled, so it is pushed before it must compete.
            List<Point> neighbours = Feasible(pool.SelectMany(point => Neighbours(point.X)));
            pool.AddRange(neighbours.Select(point => Improve(point, 100, Dominates)));
            pool.AddRange(Feasible(Enumerable.Range(0, Children).Select(_ => Mutant(pool[_random.NextInt(pool.Count)].X, 3))));
        }

        // A few spare, as the last push makes some points dominate others.
        pool = [.. Thin(pool, Size + Size / 5).Select(point => Improve(point, 3000, Dominates))];
        if (problem.Bounds.HasDiscrete) pool = Challenged(pool);
        return Thin(pool, Size).ConvertAll(point => point.X);
    }

    private static bool Dominates(double[] a, double[] b) => Dominance.Dominates(a, b);

    private List<Point> Thin(List<Point> pool, int size)
    {
        int[] best = NondominatedSorter.FirstFront([.. pool.SelectMany(point => point.F)], problem.ObjectiveCount);
        return Thinning.FarthestFirst(Array.ConvertAll(best, i => pool[i].F), size).ConvertAll(i => pool[best[i]]);
    }

    private IEnumerable<Point> Extremes(List<Point> pool) => Enumerable.Range(0, problem.ObjectiveCount).Select(j =>
        Improve(pool.MinBy(point => point.F[j])!, 50_000, (a, b) => a[j] < b[j] || Dominates(a, b)));

    private Point Improve(Point point, int trials, Func<double[], double[], bool> isBetter)
    {
        for (int trial = 0; trial < trials; trial++)
        {
            if (Evaluate(Mutant(point.X, 6)) is { } next && isBetter(next.F, point.F)) point = next;
        }

        return point;
    }

    /// <summary>Aims each point's neighbours at it, and lets one that comes to dominate it take its place, until none does.</summary>
    private List<Point> Challenged(List<Point> pool)
    {
        Front all = Front.Of(pool.Select(point => point.F));
        double[] ranges = [.. all.Nadir().Zip(all.Ideal(), (high, low) => high - low)];
        return pool.ConvertAll(Winner);

        Point Winner(Point holder)
        {
            Point? better = Feasible(Neighbours(holder.X))
                .Select(rival => Improve(rival, 3000, (a, b) => Shortfall(a, holder.F) < Shortfall(b, holder.F)))
                .FirstOrDefault(rival => Dominates(rival.F, holder.F));
            return better is null ? holder : Winner(Improve(better, 3000, Dominates));
        }

        // The sum of the gaps by which a point misses the target. A gain counts for very little, so that it buys no loss.
        double Shortfall(double[] f, double[] target)
        {
            double sum = 0;
            for (int j = 0; j < f.Length; j++)
            {
                double gap = (f[j] - target[j]) / ranges[j];
                sum += Math.Max(gap, 1e-6 * gap);
            }

            return sum;
        }
    }

    /// <summary>The points that have the next value, up or down, of one discrete variable.</summary>
    private IEnumerable<double[]> Neighbours(double[] x)
    {
        foreach (int i in problem.Bounds.Discrete.ToArray())
        {
            Variable variable = problem.Bounds[i];
            long level = variable.LevelOf(x[i]);
            if (level > 0) yield return [.. x[..i], variable.ValueAt(level - 1), .. x[(i + 1)..]];
            if (level + 1 < variable.Levels) yield return [.. x[..i], variable.ValueAt(level + 1), .. x[(i + 1)..]];
        }
    }

    /// <summary>
    /// Moves about half the variables, by a step whose size is spread evenly over some decades below the box's or their own.
    /// </summary>
    private double[] Mutant(double[] parent, int decades)
    {
        double step = PortableMath.Pow(10, -decades * _random.NextDouble());
        double[] x = [.. parent];

        // The two-bar truss has optimal values ten million times smaller than its box.
        bool relative = _random.NextInt(2) == 0;
        for (int i = 0, surelyMoved = _random.NextInt(x.Length); i < x.Length; i++)
        {
            double scale = relative ? x[i] : problem.Bounds.Upper[i] - problem.Bounds.Lower[i];
            if (i == surelyMoved || _random.NextInt(2) == 0) x[i] += step * scale * (2 * _random.NextDouble() - 1);
        }

        return x;
    }

    private List<Point> Feasible(IEnumerable<double[]> points) => [.. points.Select(Evaluate).OfType<Point>()];

    private Point? Evaluate(double[] x)
    {
        double[] f = new double[problem.ObjectiveCount];
        problem.Evaluate(front.Storable(x), f, _constraints);

        // As the brake's radii meet, RE33's violation grows without bound. That spike would set the scale of every normalised indicator.
        if (problem is Re33 && f[2] > 100) return null;
        return problem.Violation(_constraints) == 0 && Array.TrueForAll(f, double.IsFinite) ? new Point(x, f) : null;
    }

    private sealed record Point(double[] X, double[] F);
}
