namespace ParetoGate.Regression;

/// <summary>What a <see cref="Bowl"/> has beyond its plain form.</summary>
[Flags]
internal enum Twists
{
    None = 0,

    /// <summary>Every other objective is maximised, beginning with the second.</summary>
    Maximised = 1,

    /// <summary>The optimum of each tail variable is on a bound, lower and upper in turn, and the front ends on bounds too.</summary>
    OnBounds = 2,

    /// <summary>A linear and a curved equality, which the free optimum misses on opposite sides.</summary>
    Equalities = 4,

    /// <summary>Two active inequalities, which few random points meet.</summary>
    Inequalities = 8,

    /// <summary>Variables from microns to kilometres, and objectives nine orders apart.</summary>
    OddUnits = 16,

    /// <summary>NaN in thin stripes that cross the optimal set, and an infinite objective in a region beside it.</summary>
    Failures = 32,

    /// <summary>The last variable is fixed, and the others have no bounds but a start box.</summary>
    LooseAndFixed = 64,

    /// <summary>Two tail variables must move together, so that the length of a step matters.</summary>
    Valley = 128,
}

/// <summary>
/// A smooth convex problem that every algorithm can take, with an exact front in any number of objectives. Objective j is the squared
/// distance of the first m variables from the j-th unit vector, plus a bowl in the tail variables that all objectives share.
/// </summary>
internal sealed class Bowl : SmoothProblem
{
    private const int Tail = 6;
    private const double Tolerance = 0.01;
    private const double LeastSum = 0.5;
    private const double SquaredRadius = 0.16;

    /// <summary>How far beyond its bound the centre of a tail variable is, when the optimum is on bounds.</summary>
    private const double Overhang = 0.2;

    private static readonly double[] VariableUnits = [1e-6, 1e3, 1, 1e-3];
    private static readonly double[] ObjectiveUnits = [1e6, 1e-3];

    private readonly Twists _twists;

    public Bowl(int objectives = 2, Twists twists = Twists.None)
        : base(BoxOf(objectives, twists, twists.HasFlag(Twists.LooseAndFixed) ? double.PositiveInfinity : 0), objectives,
            inequalities: twists.HasFlag(Twists.Inequalities) ? 2 : 0, equalities: twists.HasFlag(Twists.Equalities) ? 2 : 0)
    {
        _twists = twists;
        StartBox = BoxOf(objectives, twists, 0);
        EqualityTolerance = Tolerance;
        Goals = [.. Enumerable.Range(0, objectives).Select(j => Has(Twists.Maximised) && j % 2 == 1 ? Goal.Maximize : Goal.Minimize)];
    }

    /// <summary>The least that the tail can add. An equality is met at the near edge of its tolerance.</summary>
    private double Floor => Has(Twists.OnBounds) ? Tail * Overhang * Overhang
        : Has(Twists.Equalities) ? (LeastSum - Tolerance) * (LeastSum - Tolerance) / 2 + SquaredRadius - Tolerance
        : Has(Twists.Inequalities) ? LeastSum * LeastSum / 2 + 0.2 * 0.2
        : 0;

    public override Front ReferenceFront(int size) =>
        Front.Of(SimplexLattice.Points(ObjectiveCount, SimplexLattice.DivisionsFor(ObjectiveCount, size)).Select(head => OnFront(head, 0)));

    /// <summary>Three points a little beyond the front, in the problem's own signs.</summary>
    public double[][] Aspirations() => [.. new[] { 0.5, 1, 3 }.Select(lean =>
    {
        double[] head = [.. Enumerable.Range(0, ObjectiveCount).Select(j => (j == 0 ? lean : 1) / (lean + ObjectiveCount - 1))];
        double[] point = OnFront(head, -0.1);
        FlipMaximized(point);
        return point;
    })];

    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        int m = ObjectiveCount;
        Span<T> y = stackalloc T[m + Tail];
        for (int i = 0; i < y.Length; i++) y[i] = x[i] / UnitOf(i, _twists);
        ReadOnlySpan<T> tail = y[m..];

        T shared = 0;
        for (int i = 0; i < m; i++) shared += T.Square(y[i]);
        for (int i = 0; i < Tail; i++) shared += T.Square(tail[i] - Centre(i));
        if (Has(Twists.Valley)) shared += 5 * T.Square(tail[3] - Centre(3) + tail[4] - Centre(4));
        for (int j = 0; j < m; j++) f[j] = (Goals[j] == Goal.Maximize ? -1 : 1) * UnitOfObjective(j) * (shared - 2 * y[j] + 1);

        if (Has(Twists.Failures))
        {
            f[0] = T.IfLess(0.9, T.Sin(97 * (y[0] + tail[1])), double.NaN, f[0]);
            f[1] = T.IfLess(0.6, tail[0], double.NegativeInfinity, f[1]);
        }

        if (g.IsEmpty) return;
        T sum = tail[0] + tail[1];
        T squaredRadius = T.Square(tail[2]) + T.Square(tail[3]);
        g[0] = Has(Twists.Equalities) ? sum - LeastSum : LeastSum - sum;
        g[1] = Has(Twists.Equalities) ? SquaredRadius - squaredRadius : squaredRadius - SquaredRadius;
    }

    private static Box BoxOf(int m, Twists twists, double slack)
    {
        double beyondFront = twists.HasFlag(Twists.OnBounds) ? 0 : 0.5;
        double[] lower = [.. Enumerable.Range(0, m + Tail).Select(i => ((i < m ? -beyondFront : -1) - slack) * UnitOf(i, twists))];
        double[] upper = [.. Enumerable.Range(0, m + Tail).Select(i => ((i < m ? 1 + beyondFront : 1) + slack) * UnitOf(i, twists))];
        if (twists.HasFlag(Twists.LooseAndFixed)) lower[^1] = upper[^1] = FreeCentre(Tail - 1);
        return new Box(lower, upper);
    }

    private static double UnitOf(int variable, Twists twists) =>
        twists.HasFlag(Twists.OddUnits) ? VariableUnits[variable % VariableUnits.Length] : 1;

    private static double FreeCentre(int i) => (i % 2 == 0 ? 1 : -1) * (0.21 + 0.09 * i);

    private bool Has(Twists twist) => (_twists & twist) != 0;

    private double UnitOfObjective(int j) => Has(Twists.OddUnits) ? ObjectiveUnits[j % ObjectiveUnits.Length] : 1;

    /// <summary>With inequalities, the third variable's centre is 0.2 outside the circle that it must stay in.</summary>
    private double Centre(int i) => Has(Twists.OnBounds) ? (i % 2 == 0 ? -1 : 1) * (1 + Overhang)
        : ConstraintCount == 0 || i > 3 ? FreeCentre(i)
        : Has(Twists.Inequalities) && i == 2 ? 0.6
        : 0;

    private double[] OnFront(double[] head, double offset) =>
        [.. head.Select((share, j) => UnitOfObjective(j) * (head.Sum(value => value * value) - 2 * share + 1 + Floor + offset))];
}
