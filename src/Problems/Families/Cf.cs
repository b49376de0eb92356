namespace ParetoGate.Problems;

/// <summary>CF1: a front of 21 feasible points.</summary>
public sealed class Cf1(int variables = 10) : CfProblem(variables, 2, 0, 1, 1)
{
    internal override FrontShape TrueFront => DottedLine;

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = x[0];
        f[1] = 1.0 - x[0];
        var optimal = new Powers<T>(x[0], x.Length);
        for (int i = 1; i < x.Length; i++) f[i & 1] += WeightOf(i & 1) * T.Square(x[i] - optimal.Next(this, i));
        g[0] = 1.0 - f[0] - f[1] + T.Abs(T.Sin(10 * Math.PI * (f[0] - f[1] + 1.0)));
    }
}

/// <summary>CF2: a convex front cut into one point and two arcs.</summary>
public sealed class Cf2(int variables = 10) : CfProblem(variables, 2, -1, 1, 1)
{
    internal override FrontShape TrueFront => RootCurve(AlternateQuartersOf(t => t * t));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Wave<T> sine = FastWave(x);
        f[0] = x[0] + WeightOf(0) * Sum<T, Quadratic>(x, sine, 2);
        f[1] = 1.0 - T.Sqrt(x[0]) + WeightOf(1) * Sum<T, Quadratic>(x, sine.Cosine, 1);
        g[0] = Faded(Scallops(T.Sqrt(f[0]), f[1], 1));
    }
}

/// <summary>CF3: a concave front cut into one point and two arcs, behind many local fronts.</summary>
public sealed class Cf3(int variables = 10) : CfProblem(variables, 2, -2, 2, 1)
{
    internal override FrontShape TrueFront => Parabola(AlternateQuartersOf(Math.Sqrt));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = x[0];
        f[1] = 1.0 - T.Square(x[0]);
        AddRipples(x, FastWave(x), f);
        g[0] = Scallops(T.Square(f[0]), f[1], 1);
    }
}

/// <summary>CF4: a front of three segments, two of them set by the constraint.</summary>
public sealed class Cf4(int variables = 10) : CfProblem(variables, 2, -2, 2, 1)
{
    internal override FrontShape TrueFront => BentLine;

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Wave<T> sine = FastWave(x);
        T y2 = x[1] - At(sine, 1);
        f[0] = x[0] + Sum<T, Quadratic>(x, sine, 2);
        f[1] = 1.0 - x[0] + TwoValleys(y2) + Sum<T, Quadratic>(x, sine, 3);
        g[0] = Faded(0.5 * x[0] - 0.25 - y2);
    }
}

/// <summary>CF5: CF4's front behind many local ones.</summary>
public sealed class Cf5(int variables = 10) : CfProblem(variables, 2, -2, 2, 1)
{
    internal override FrontShape TrueFront => BentLine;

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Wave<T> sine = FastWave(x).Times(0.8 * x[0]);
        T y2 = x[1] - At(sine, 1);
        f[0] = x[0] + Sum<T, Bumpy>(x, sine.Cosine, 2);
        f[1] = 1.0 - x[0] + TwoValleys(y2) + Sum<T, Bumpy>(x, sine, 3);
        g[0] = 0.5 * x[0] - 0.25 - y2;
    }
}

/// <summary>CF6: a front of three arcs, two of them set by the two constraints.</summary>
public sealed class Cf6(int variables = 10) : CfProblem(variables, 2, -2, 2, 2)
{
    internal override FrontShape TrueFront => BentParabola;

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) =>
        DefineBentParabola<T, Quadratic>(x, FastWave(x).Times(0.8 * x[0]), f, g);
}

/// <summary>CF7: CF6's front behind many local ones.</summary>
public sealed class Cf7(int variables = 10) : CfProblem(variables, 2, -2, 2, 2)
{
    internal override FrontShape TrueFront => BentParabola;

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => DefineBentParabola<T, Bumpy>(x, FastWave(x), f, g);
}

/// <summary>CF8: three objectives and a front of five meridians.</summary>
public sealed class Cf8(int variables = 10) : CfProblem(variables, 3, -4, 4, 1)
{
    internal override FrontShape TrueFront => Meridians([.. Piece.Unit.Spread(5).Select(share => new Piece(share, share))]);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        DefineSphere<T, Quadratic>(x, f);
        (T u, T v) = Longitude<T>(f);
        g[0] = 1.0 - u - v + 4.0 * T.Abs(T.Sin(2 * Math.PI * (u - v + 1.0)));
    }
}

/// <summary>CF9: three objectives and a front of one meridian and two sectors of the sphere.</summary>
public sealed class Cf9(int variables = 10) : CfProblem(variables, 3, -2, 2, 1)
{
    internal override FrontShape TrueFront => Meridians(AlternateQuarters);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        DefineSphere<T, Quadratic>(x, f);
        (T u, T v) = Longitude<T>(f);
        g[0] = Scallops(u, v, 3);
    }
}

/// <summary>CF10: CF9's front behind many local ones.</summary>
public sealed class Cf10(int variables = 10) : CfProblem(variables, 3, -2, 2, 1)
{
    internal override FrontShape TrueFront => Meridians(AlternateQuarters);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        DefineSphere<T, Bumpier>(x, f);
        (T u, T v) = Longitude<T>(f);
        g[0] = Scallops(u, v, 1);
    }
}
