namespace ParetoGate.Problems;

// From Tanabe and Ishibuchi, "An easy-to-use real-world multi-objective optimization problem suite" (2020).

/// <summary>RE21: the volume and the joint displacement of a four-bar truss, by the cross-sections of its bars.</summary>
public sealed class Re21() : BuiltInProblem(new Box([1, Math.Sqrt(2), Math.Sqrt(2), 1], [3, 3, 3, 3]), 2)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        const double force = 10;
        const double length = 200;
        const double elasticity = 2e5;
        double root2 = Math.Sqrt(2);
        f[0] = length * (2.0 * x[0] + root2 * x[1] + T.Sqrt(x[2]) + x[3]);
        f[1] = 2 * force * length / elasticity * (1.0 / x[0] + root2 / x[1] - root2 / x[2] + 1.0 / x[3]);
    }
}

/// <summary>RE24: the weight of a hatch cover, and the sum of its constraint violations.</summary>
public sealed class Re24() : BuiltInProblem(new Box([0.5, 0.5], [4, 50]), 2)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        const double elasticity = 7e5;
        T flange = x[0];
        T height = x[1];
        T bending = 4500.0 / (flange * height);
        T buckling = elasticity / 100 * T.Square(flange);
        T shear = 1800.0 / height;
        T deflection = 562_000 / elasticity / (flange * T.Square(height));
        f[0] = flange + 120.0 * height;
        f[1] = Sums.OfViolations<T>(
            [bending * (1.0 / 700) - 1.0, shear * (1.0 / 450) - 1.0, deflection * (1 / 1.5) - 1.0, bending / buckling - 1.0]);
    }
}

/// <summary>RE31: <see cref="Cre21"/> with the sum of its constraint violations as objective 3.</summary>
public sealed class Re31() : BuiltInProblem(TwoBarTruss.Bounds, 3)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Span<T> constraints = stackalloc T[3];
        TwoBarTruss.Define(x, f, constraints);
        f[2] = Sums.OfViolations<T>(constraints);
    }
}

/// <summary>RE32: <see cref="Cre22"/> with the sum of its constraint violations as objective 3.</summary>
public sealed class Re32() : BuiltInProblem(WeldedBeam.Bounds, 3)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Span<T> constraints = stackalloc T[4];
        WeldedBeam.Define(x, f, constraints);
        f[2] = Sums.OfViolations<T>(constraints);
    }
}

/// <summary>RE33: <see cref="Cre23"/> with the sum of its constraint violations as objective 3.</summary>
public sealed class Re33() : BuiltInProblem(DiscBrake.Bounds, 3)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Span<T> constraints = stackalloc T[4];
        DiscBrake.Define(x, f, constraints);
        f[2] = Sums.OfViolations<T>(constraints);
    }
}

/// <summary>RE34: a car's mass, deceleration and toe-board intrusion in a frontal crash, by the thickness of five members.</summary>
public sealed class Re34() : BuiltInProblem(Box.Uniform(5, 1, 3), 3)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T t1 = x[0];
        T t2 = x[1];
        T t3 = x[2];
        T t4 = x[3];
        T t5 = x[4];
        f[0] = 1640.2823 + 2.3573285 * t1 + 2.3220035 * t2 + 4.5688768 * t3 + 7.7213633 * t4 + 4.4559504 * t5;
        f[1] = 6.5856 + t1 * (1.15 - 0.1106 * t1 - 0.3695 * t4 + 0.0861 * t5) + t2 * (0.3628 * t4 - 1.0427)
            + t3 * (0.9738 - 0.3437 * t3) + t4 * (0.8364 + 0.1764 * t4);
        f[2] = -0.0551 + t1 * (0.0181 - 0.0073 * t2) + t2 * (0.1024 - 0.0241 * t2 + 0.024 * t3 - 0.0118 * t4)
            + t3 * (0.0421 - 0.0204 * t4 - 0.008 * t5) + 0.0109 * T.Square(t4);
    }
}

/// <summary>RE37: a rocket injector's face temperature, combustion length and post-tip temperature.</summary>
public sealed class Re37() : BuiltInProblem(Box.Uniform(4, 0, 1), 3)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        // Response surfaces in the hydrogen flow angle a, the hydrogen and oxygen areas h and o, and the post-tip thickness t.
        T a = x[0];
        T h = x[1];
        T o = x[2];
        T t = x[3];
        f[0] = 0.692
            + a * (0.477 - 0.167 * a - 0.0129 * h - 0.0634 * o - 0.0521 * t)
            + h * (-0.687 + 0.0796 * h - 0.0257 * o + 0.00156 * t)
            + o * (-0.08 + 0.0877 * o + 0.00198 * t)
            + t * (-0.065 + 0.0184 * t);
        f[1] = 0.153
            + a * (-0.322 + 0.175 * a + 0.0185 * h - 0.251 * o + 0.0134 * t)
            + h * (0.396 - 0.0701 * h + 0.179 * o + 0.0296 * t)
            + o * (0.424 + 0.015 * o + 0.0752 * t)
            + t * (0.0226 + 0.0192 * t);
        T perAngle = -0.205
            + a * (-0.135 + 0.202 * h - 0.281 * o)
            + h * (0.0141 - 0.342 * h - 0.281 * o)
            + 0.208 * o
            + t * (0.353 - 0.184 * t);
        f[2] = 0.37
            + a * perAngle
            + h * (0.0307 + h * (0.0998 - 0.245 * o) + o * (-0.0301 + 0.281 * o))
            + o * (0.108 - 0.226 * o - 0.0497 * t)
            + t * (1.019 - 0.423 * t);
    }
}

/// <summary>RE41: <see cref="Cre31"/> with the sum of its constraint violations as objective 4.</summary>
public sealed class Re41() : BuiltInProblem(CarSideImpact.Bounds, 4)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Span<T> constraints = stackalloc T[10];
        CarSideImpact.Define(x, f, constraints);
        f[3] = Sums.OfViolations<T>(constraints);
    }
}

/// <summary>RE42: <see cref="Cre32"/> with the sum of its constraint violations as objective 4.</summary>
public sealed class Re42() : BuiltInProblem(BulkCarrier.Bounds, 4)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Span<T> constraints = stackalloc T[9];
        BulkCarrier.Define(x, f, constraints);
        f[3] = Sums.OfViolations<T>(constraints);
    }
}

/// <summary>RE61: <see cref="Cre51"/> with the sum of its constraint violations as objective 6.</summary>
public sealed class Re61() : BuiltInProblem(StormDrainage.Bounds, 6)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Span<T> constraints = stackalloc T[7];
        StormDrainage.Define(x, f, constraints);
        f[5] = Sums.OfViolations<T>(constraints);
    }
}
