namespace ParetoGate.Problems;

// From Tanabe and Ishibuchi, "An easy-to-use real-world multi-objective optimization problem suite" (2020).

/// <summary>CRE21: the volume and the stress of a two-bar truss.</summary>
public sealed class Cre21() : BuiltInProblem(TwoBarTruss.Bounds, 2, 3)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => TwoBarTruss.Define(x, f, g);
}

/// <summary>CRE22: the cost and the end deflection of a welded beam.</summary>
public sealed class Cre22() : BuiltInProblem(WeldedBeam.Bounds, 2, 4)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => WeldedBeam.Define(x, f, g);
}

/// <summary>CRE23: the mass and the stopping time of a disc brake.</summary>
public sealed class Cre23() : BuiltInProblem(DiscBrake.Bounds, 2, 4)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => DiscBrake.Define(x, f, g);
}

/// <summary>CRE31: a car's weight, and two measures of harm in a side impact.</summary>
public sealed class Cre31() : BuiltInProblem(CarSideImpact.Bounds, 3, 10)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => CarSideImpact.Define(x, f, g);
}

/// <summary>CRE32: a bulk carrier's transport cost, light weight and negated annual cargo.</summary>
public sealed class Cre32() : BuiltInProblem(BulkCarrier.Bounds, 3, 9)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => BulkCarrier.Define(x, f, g);
}

/// <summary>CRE51: five costs of a storm drainage system.</summary>
public sealed class Cre51() : BuiltInProblem(StormDrainage.Bounds, 5, 7)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => StormDrainage.Define(x, f, g);
}
