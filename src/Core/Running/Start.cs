namespace ParetoGate;

/// <summary>Where a search begins: at random, along the box's diagonal, or at given points.</summary>
public sealed class Start
{
    private const double DiagonalInset = 0.001;

    private readonly double[][] _points;

    private Start(string name, double[][] points) => (Name, _points) = (name, points);

    /// <summary>As many uniform points of the start box as the algorithm asks for.</summary>
    public static Start Random { get; } = new("random", []);

    /// <summary>n points along the diagonal of the start box, 0.001 in from its corners, as in the NSMA paper.</summary>
    public static Start Diagonal { get; } = new("diagonal", []);

    /// <summary>random, diagonal, or a digest of the given points.</summary>
    internal string Name { get; }

    /// <summary>Whether the user supplied the points, which are then in the problem's own units.</summary>
    internal bool IsSupplied => _points.Length > 0;

    /// <summary>The given points, however many. They must lie within the bounds.</summary>
    public static Start From(params IEnumerable<IReadOnlyList<double>> points)
    {
        double[][] copies = [.. points.Select(point => point.ToArray())];
        if (copies.Length == 0) throw new InputException("There are no starting points.");
        return new Start("points-" + new Front(1, [.. copies.SelectMany(point => point)]).Digest(), copies);
    }

    /// <summary>A warm start from the solutions of an earlier run.</summary>
    public static Start From(Result earlier) => From(earlier.Solutions.Select(solution => solution.Variables));

    internal void Check(Box bounds)
    {
        for (int k = 0; k < _points.Length; k++) bounds.Require(_points[k], $"Starting point {k + 1}");
    }

    internal void AddTo(Population population, Box box, int randomCount, Rng random)
    {
        foreach (double[] point in _points) population.Add(point);
        for (int k = 0; this == Random && k < randomCount; k++)
        {
            Span<double> x = population.X(population.Add());
            for (int i = 0; i < x.Length; i++) x[i] = box.AtShare(i, random.NextDouble());
            box.Clamp(x);
        }

        for (int k = 0; this == Diagonal && k < box.Count; k++)
        {
            Span<double> x = population.X(population.Add());
            double along = box.Count == 1 ? 0.5 : (double)k / (box.Count - 1);
            for (int i = 0; i < x.Length; i++)
            {
                double range = box.Upper[i] - box.Lower[i], inset = Math.Min(DiagonalInset, range / 2);
                x[i] = box.IsPlain ? box.Lower[i] + inset + along * (range - 2 * inset) : box.AtShare(i, along);
            }

            box.Clamp(x);
        }
    }
}
