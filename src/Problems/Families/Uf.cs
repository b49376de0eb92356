namespace ParetoGate.Problems;

/// <summary>UF1: a convex front, with an optimal set that winds through the box.</summary>
public sealed class Uf1(int variables = 30) : Cec2009Problem(variables, 2, -1, 1)
{
    internal override FrontShape TrueFront => RootCurve();

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = x[0];
        f[1] = 1.0 - T.Sqrt(x[0]);
        AddPenalties<T, Quadratic>(x, FastWave(x), f);
    }
}

/// <summary>UF2: a convex front, with an optimal set that spirals outwards.</summary>
public sealed class Uf2(int variables = 30) : Cec2009Problem(variables, 2, -1, 1)
{
    internal override FrontShape TrueFront => RootCurve();

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = x[0];
        f[1] = 1.0 - T.Sqrt(x[0]);
        Wave<T> sine = FastWave(x);
        T swell = 0.3 * T.Square(x[0]);
        T radius = 0.6 * x[0];
        for (int k = 0; k < 2; k++)
        {
            Wave<T> wave = k == 0 ? sine.Cosine : sine;
            T sum = 0.0;
            for (int i = FirstOf(k); i < x.Length; i += 2)
            {
                // With θ = 6πx1 + jπ/n, cos 4θ = 1 - 8u²(1 - u²) whether u is sin θ or cos θ.
                T u = At(wave, i);
                T uSquared = T.Square(u);
                sum += T.Square(x[i] - (swell * (1.0 - 8.0 * uSquared * (1.0 - uSquared)) + radius) * u);
            }

            f[k] += WeightOf(k) * sum;
        }
    }
}

/// <summary>UF3: a convex front behind many local ones.</summary>
public sealed class Uf3(int variables = 30) : Cec2009Problem(variables, 2, 0, 1)
{
    internal override FrontShape TrueFront => RootCurve();

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = x[0];
        f[1] = 1.0 - T.Sqrt(x[0]);
        AddRipples(x, new Powers<T>(x[0], x.Length), f);
    }
}

/// <summary>UF4: a concave front, with penalties that fade far from the optimal set.</summary>
public sealed class Uf4(int variables = 30) : Cec2009Problem(variables, 2, -2, 2)
{
    internal override FrontShape TrueFront => Parabola();

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = x[0];
        f[1] = 1.0 - T.Square(x[0]);
        AddPenalties<T, Fading>(x, FastWave(x), f);
    }

    private struct Fading : IPenalty
    {
        public static T Of<T>(T y) where T : unmanaged, IReal<T> => T.Abs(y) / (1.0 + T.Exp(2.0 * T.Abs(y)));
    }
}

/// <summary>UF5: a front of 21 points.</summary>
public sealed class Uf5(int variables = 30) : Cec2009Problem(variables, 2, -1, 1)
{
    internal override FrontShape TrueFront => DottedLine;

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T bump = 0.15 * T.Abs(T.Sin(20 * Math.PI * x[0]));
        f[0] = x[0] + bump;
        f[1] = 1.0 - x[0] + bump;
        AddPenalties<T, Bumpy>(x, FastWave(x), f);
    }
}

/// <summary>UF6: a front of one point and two segments.</summary>
public sealed class Uf6(int variables = 30) : Cec2009Problem(variables, 2, -1, 1)
{
    internal override FrontShape TrueFront => Line(AlternateQuarters);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T bump = T.Max(0.0, 0.7 * T.Sin(4 * Math.PI * x[0]));
        f[0] = x[0] + bump;
        f[1] = 1.0 - x[0] + bump;
        AddRipples(x, FastWave(x), f);
    }
}

/// <summary>UF7: a linear front.</summary>
public sealed class Uf7(int variables = 30) : Cec2009Problem(variables, 2, -1, 1)
{
    internal override FrontShape TrueFront => Line();

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T along = T.Pow(x[0], 0.2);
        f[0] = along;
        f[1] = 1.0 - along;
        AddPenalties<T, Quadratic>(x, FastWave(x), f);
    }
}

/// <summary>UF8: three objectives and a spherical front.</summary>
public sealed class Uf8(int variables = 30) : Cec2009Problem(variables, 3, -2, 2)
{
    internal override FrontShape TrueFront => new SurfaceFront(3, SurfaceFront.OnSphere);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => DefineSphere<T, Quadratic>(x, f);
}

/// <summary>UF9: three objectives and a front of two triangles.</summary>
public sealed class Uf9(int variables = 30) : Cec2009Problem(variables, 3, -2, 2)
{
    internal override FrontShape TrueFront =>
        new FanFront((depth, across) => [depth * across, depth * (1 - across), 1 - depth], new Piece(0, 0.25), new Piece(0.75, 1));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T bump = T.Max(0.0, 0.55 * (1.0 - 4.0 * T.Square(2.0 * x[0] - 1.0)));
        f[0] = (bump + x[0]) * x[1];
        f[1] = (bump + (1.0 - x[0])) * x[1];
        f[2] = 1.0 - x[1];
        AddPenalties<T, Quadratic>(x, SlowWave(x), f);
    }
}

/// <summary>UF10: UF8 behind many local fronts.</summary>
public sealed class Uf10(int variables = 30) : Cec2009Problem(variables, 3, -2, 2)
{
    internal override FrontShape TrueFront => new SurfaceFront(3, SurfaceFront.OnSphere);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g) => DefineSphere<T, Bumpier>(x, f);
}
