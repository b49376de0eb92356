namespace ParetoGate.Problems;

// The problems with integer and listed variables, from Tanabe and Ishibuchi, "An easy-to-use real-world multi-objective optimization
// problem suite" (2020).

/// <summary>RE22: the cost of a concrete beam with standard reinforcing bars, and the sum of its constraint violations.</summary>
public sealed class Re22() : BuiltInProblem(Variables, 2)
{
    private static readonly double[] BarAreas =
    [
        0.2, 0.31, 0.4, 0.44, 0.6, 0.62, 0.79, 0.8, 0.88, 0.93, 1, 1.2, 1.24, 1.32, 1.4, 1.55, 1.58, 1.6, 1.76, 1.8, 1.86, 2, 2.17,
        2.2, 2.37, 2.4, 2.48, 2.6, 2.64, 2.79, 2.8, 3, 3.08, 3.1, 3.16, 3.41, 3.52, 3.6, 3.72, 3.95, 3.96, 4, 4.03, 4.2, 4.34, 4.4,
        4.65, 4.74, 4.8, 4.84, 5, 5.28, 5.4, 5.53, 5.72, 6, 6.16, 6.32, 6.6, 7.11, 7.2, 7.8, 7.9, 8, 8.4, 8.69, 9, 9.48, 10.27, 11,
        11.06, 11.85, 12, 13, 14, 15,
    ];

    private static readonly Box Variables = Box.Of(
        Variable.Listed("bar_area", BarAreas),
        Variable.Real("width", 0, 20),
        Variable.Real("depth", 0, 40));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T bars = x[0];
        T width = x[1];
        T depth = x[2];
        T strength = bars * depth - 7.735 * T.Square(bars) / width;

        // A beam of no width misses its strength by infinity. With no depth either, 0 / 0 must not turn that into NaN.
        T slenderness = T.IfLess(0.0, width, depth / width, 0.0);
        f[0] = 29.4 * bars + 0.6 * width * depth;
        f[1] = Sums.OfViolations<T>([180.0 - strength, slenderness - 4.0]);
    }
}

/// <summary>RE23: the cost of a pressure vessel whose plates come in sixteenths of an inch, and the sum of its violations.</summary>
public sealed class Re23() : BuiltInProblem(Variables, 2)
{
    private static readonly Box Variables = Box.Of(
        Variable.Integer("shell_sixteenths", 1, 100),
        Variable.Integer("head_sixteenths", 1, 100),
        Variable.Real("radius", 10, 200),
        Variable.Real("length", 10, 240));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T shell = 0.0625 * x[0];
        T head = 0.0625 * x[1];
        T radius = x[2];
        T length = x[3];
        T material = 0.6224 * shell * radius * length + 1.7781 * head * T.Square(radius);
        T welding = T.Square(shell) * (3.1661 * length + 19.84 * radius);
        T volume = Math.PI * T.Square(radius) * (length + 4.0 / 3 * radius);
        f[0] = material + welding;
        f[1] = Sums.OfViolations<T>([0.0193 * radius - shell, 0.00954 * radius - head, 1_296_000.0 - volume]);
    }
}

/// <summary>RE25: the volume of a coil spring of standard wire, and the sum of its constraint violations.</summary>
public sealed class Re25() : BuiltInProblem(Variables, 2)
{
    private static readonly double[] WireDiameters =
        [0.092, 0.105, 0.12, 0.135, 0.148, 0.162, 0.177, 0.192, 0.207, 0.225, 0.244, 0.263, 0.283, 0.307, 0.331, 0.362, 0.394, 0.4375, 0.5];

    private static readonly Box Variables = Box.Of(
        Variable.Integer("coils", 1, 70),
        Variable.Real("coil_diameter", 0.6, 3),
        Variable.Listed("wire_diameter", WireDiameters));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        const double fullLoad = 1000;
        const double preload = 300;
        const double rigidity = 11.5e6;
        T coils = x[0];
        T diameter = x[1];
        T wire = x[2];
        T index = diameter / wire;
        T curvatureFactor = (4.0 * index - 1.0) / (4.0 * index - 4.0) + 0.615 / index;
        T stress = 8 * fullLoad / Math.PI * curvatureFactor * index / T.Square(wire);
        T compliance = 8 / rigidity * coils * T.Square(index) * index / wire;
        T freeLength = fullLoad * compliance + 1.05 * (coils + 2.0) * wire;
        T stroke = (fullLoad - preload) * compliance;
        f[0] = Math.PI * Math.PI / 4 * diameter * T.Square(wire) * (coils + 2.0);

        // The suite's fifth constraint is left out: its terms cancel, so it would add only rounding errors.
        f[1] = Sums.OfViolations<T>([stress - 189_000.0, freeLength - 14.0, 3.0 - index, preload * compliance - 6.0, stroke - 1.25]);
    }
}

/// <summary>RE35: <see cref="Cre24"/> with the sum of its constraint violations as objective 3.</summary>
public sealed class Re35() : BuiltInProblem(SpeedReducer.Bounds, 3)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Span<T> constraints = stackalloc T[SpeedReducer.Constraints];
        SpeedReducer.Define(x, f, constraints);
        f[2] = Sums.OfViolations<T>(constraints);
    }
}

/// <summary>RE36: <see cref="Cre25"/> with its constraint violation as objective 3.</summary>
public sealed class Re36() : BuiltInProblem(GearTrain.Bounds, 3)
{
    internal override FrontShape TrueFront => new FiniteFront(() => GearTrain.BestTrains.Select(ObjectivesAt));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Span<T> constraints = stackalloc T[1];
        GearTrain.Define(x, f, constraints);
        f[2] = Sums.OfViolations<T>(constraints);
    }
}

/// <summary>CRE24: the weight of a speed reducer, and the stress in its first shaft.</summary>
public sealed class Cre24() : BuiltInProblem(SpeedReducer.Bounds, 2, SpeedReducer.Constraints)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => SpeedReducer.Define(x, f, g);
}

/// <summary>CRE25: the error in a gear train's ratio, and the teeth of its largest gear.</summary>
public sealed class Cre25() : BuiltInProblem(GearTrain.Bounds, 2, 1)
{
    internal override FrontShape TrueFront => new FiniteFront(() => GearTrain.BestTrains.Where(IsFeasible).Select(ObjectivesAt));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => GearTrain.Define(x, f, g);

    private bool IsFeasible(double[] train)
    {
        Span<double> g = stackalloc double[1];
        Evaluate(train, stackalloc double[2], g);
        return g[0] <= 0;
    }
}
