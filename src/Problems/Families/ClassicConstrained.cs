namespace ParetoGate.Problems;

/// <summary>Belegundu's problem: linear objectives, two linear constraints and a straight front.</summary>
public sealed class Belegundu() : BuiltInProblem(new Box([0, 0], [5, 3]), 2, 2)
{
    internal override FrontShape TrueFront => new CurveFront(x1 => [0 - 2 * x1, 2 * x1], new Piece(0, 5));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = x[1] - 2.0 * x[0];
        f[1] = 2.0 * x[0] + x[1];
        g[0] = x[1] - x[0] - 1.0;
        g[1] = x[0] + x[1] - 7.0;
    }
}

/// <summary>Binh and Korn's problem, also called BNH: two quadratic objectives and a convex front.</summary>
public sealed class Binh2() : BuiltInProblem(new Box([0, 0], [5, 3]), 2, 2)
{
    internal override FrontShape TrueFront => new CurveFront(x1 => ObjectivesAt([x1, Math.Min(x1, 3)]), new Piece(0, 5));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = 4.0 * Sums.OfSquares(x);
        f[1] = Sums.OfSquaresAbout<T>(x, 5.0);
        g[0] = T.Square(x[0] - 5.0) + T.Square(x[1]) - 25.0;
        g[1] = 7.7 - T.Square(x[0] - 8.0) - T.Square(x[1] + 3.0);
    }
}

/// <summary>Binh's fourth problem: three objectives over a thin crescent.</summary>
public sealed class Binh4() : BuiltInProblem(Box.Uniform(2, -10, 10), 3, 2)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = 1.5 - x[0] * (1.0 - x[1]);
        f[1] = 2.25 - x[0] * (1.0 - T.Square(x[1]));
        f[2] = 2.625 - x[0] * (1.0 - T.Square(x[1]) * x[1]);
        g[0] = 9.0 - T.Square(x[0]) - T.Square(x[1] - 0.5);
        g[1] = T.Square(x[0] - 1.0) + T.Square(x[1] - 0.5) - 6.25;
    }
}

/// <summary>Obayashi's problem: the largest x1 and x2 in the unit disc, negated so that they are minimised.</summary>
public sealed class Obayashi() : BuiltInProblem(Box.Uniform(2, 0, 1), 2, 1)
{
    internal override FrontShape TrueFront => new SurfaceFront(2, weights => ObjectivesAt(SurfaceFront.OnSphere(weights)));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = -x[0];
        f[1] = -x[1];
        g[0] = Sums.OfSquares(x) - 1.0;
    }
}

/// <summary>Osyczka's problem: a short front along the edge of a quadratic constraint.</summary>
public sealed class Osyczka() : BuiltInProblem(new Box([2, 5], [7, 10]), 2, 2)
{
    internal override FrontShape TrueFront =>
        new CurveFront(x2 => ObjectivesAt([Math.Sqrt(41 + (x2 - 8) * (x2 - 8)) - 5, x2]), new Piece(5, 8 - Math.Sqrt(8)));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = x[0] + T.Square(x[1]);
        f[1] = T.Square(x[0]) + x[1];
        g[0] = x[0] + x[1] - 12.0;
        g[1] = 80.0 - x[0] * (x[0] + 10.0) + x[1] * (x[1] - 16.0);
    }
}

/// <summary>Osyczka and Kundu's problem, also called OSY: six constraints and a front of five arcs.</summary>
public sealed class Osyczka2() : BuiltInProblem(new Box([0, 0, 1, 0, 1, 0], [10, 10, 5, 6, 5, 10]), 2, 6)
{
    internal override FrontShape TrueFront
    {
        get
        {
            // The third and fourth arcs cross, and each is dominated beyond the crossing.
            double leave = Search.Boundary(t => OnArc(t)[1] < OnArc(OnFourthArcAbove(t))[1], 2.9, 2.99);
            return new CurveFront(OnArc, new Piece(0, leave), new Piece(OnFourthArcAbove(leave), 5));

            double OnFourthArcAbove(double t) => Search.Boundary(other => OnArc(other)[0] > OnArc(t)[0], 4, 3);
        }
    }

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = -(25.0 * T.Square(x[0] - 2.0) + T.Square(x[1] - 2.0) + T.Square(x[2] - 1.0) + T.Square(x[3] - 4.0) + T.Square(x[4] - 1.0));
        f[1] = Sums.OfSquares(x);
        g[0] = 2.0 - x[0] - x[1];
        g[1] = x[0] + x[1] - 6.0;
        g[2] = x[1] - x[0] - 2.0;
        g[3] = x[0] - 3.0 * x[1] - 2.0;
        g[4] = T.Square(x[2] - 3.0) + x[3] - 4.0;
        g[5] = 4.0 - T.Square(x[4] - 3.0) - x[5];
    }

    /// <summary>Five straight lines through the variables, one for each unit of t. Along each, other constraints are active.</summary>
    private double[] OnArc(double t) => ObjectivesAt(t switch
    {
        <= 1 => [5, 1, 5 - 4 * t, 0, 5, 0],
        <= 2 => [5, 1, 9 - 4 * t, 0, 1, 0],
        < 3 => [7 - t, (5 - t) / 3, 1, 0, 1, 0],
        <= 4 => [0, 2, 17 - 4 * t, 0, 1, 0],
        _ => [t - 4, 6 - t, 1, 0, 1, 0],
    });
}

/// <summary>Srinivas and Deb's problem, also called SRN: a straight front with a curved part at each end.</summary>
public sealed class Srinivas() : BuiltInProblem(Box.Uniform(2, -20, 20), 2, 2)
{
    internal override FrontShape TrueFront => new CurveFront(OnPath, new Piece(0, Search.Minimum(t => OnPath(t)[1], 11, 12)));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = T.Square(x[0] - 2.0) + T.Square(x[1] - 1.0) + 2.0;
        f[1] = 9.0 * x[0] - T.Square(x[1] - 1.0);
        g[0] = Sums.OfSquares(x) - 225.0;
        g[1] = x[0] - 3.0 * x[1] + 10.0;
    }

    /// <summary>From the least f1 along the second constraint, up the line x1 = -2.5, then round the first constraint.</summary>
    private double[] OnPath(double t)
    {
        double x1 = t < 2 ? 1.1 - 1.8 * t : t < 11 ? -2.5 : -2.5 - 4 * (t - 11);
        double top = Math.Sqrt(225 - x1 * x1);
        return ObjectivesAt([x1, t < 2 ? (x1 + 10) / 3 : new Piece(2.5, top).At((t - 2) / 9)]);
    }
}

/// <summary>Tamaki's problem: the largest x1, x2 and x3 in the unit ball, negated so that they are minimised.</summary>
public sealed class Tamaki() : BuiltInProblem(Box.Uniform(3, 0, 1), 3, 1)
{
    internal override FrontShape TrueFront => new SurfaceFront(3, weights => ObjectivesAt(SurfaceFront.OnSphere(weights)));

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = -x[0];
        f[1] = -x[1];
        f[2] = -x[2];
        g[0] = Sums.OfSquares(x) - 1.0;
    }
}

/// <summary>Tanaka's problem, also called TNK: the front is the non-dominated part of a wavy circle.</summary>
public sealed class Tanaka() : BuiltInProblem(Box.Uniform(2, 0, Math.PI), 2, 2)
{
    internal override FrontShape TrueFront
    {
        get
        {
            // f1 rises from where the second constraint is met as far as the diagonal, and the other half is the mirror image.
            double start = Search.Boundary(angle => Search.SquaredDistance(OnWavyCircle(angle), [0.5, 0.5]) <= 0.5, 0.1, 0);
            Piece[] half = new Piece(start, Math.PI / 4).RecordLows(angle => OnWavyCircle(angle)[1]);
            return new CurveFront(
                OnWavyCircle, [.. half, .. half.Select(piece => new Piece(Math.PI / 2 - piece.End, Math.PI / 2 - piece.Start))]);
        }
    }

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = x[0];
        f[1] = x[1];

        // cos(16 atan(x1/x2)), by doubling the angle from cos 2θ. That holds at x2 = 0 too; at the origin we take θ = 0.
        T radiusSquared = Sums.OfSquares(x);
        T cosine = T.IfLess(0.0, radiusSquared, (T.Square(x[1]) - T.Square(x[0])) / radiusSquared, 1.0);
        for (int doubling = 0; doubling < 3; doubling++) cosine = 2.0 * T.Square(cosine) - 1.0;
        g[0] = 1.0 + 0.1 * cosine - radiusSquared;
        g[1] = Sums.OfSquaresAbout<T>(x, 0.5) - 0.5;
    }

    private static double[] OnWavyCircle(double angle)
    {
        double radius = Math.Sqrt(1 + 0.1 * PortableMath.Cos(16 * angle));
        return [radius * PortableMath.Sin(angle), radius * PortableMath.Cos(angle)];
    }
}

/// <summary>Viennet's fourth problem: three convex quadratic objectives and three linear constraints.</summary>
public sealed class Viennet4() : BuiltInProblem(Box.Uniform(2, -4, 4), 3, 3)
{
    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        f[0] = 0.5 * T.Square(x[0] - 2.0) + 1.0 / 13 * T.Square(x[1] + 1.0) + 3.0;
        f[1] = 1.0 / 175 * T.Square(x[0] + x[1] - 3.0) + 1.0 / 17 * T.Square(2.0 * x[1] - x[0]) - 13.0;
        f[2] = 0.125 * T.Square(3.0 * x[0] - 2.0 * x[1] + 4.0) + 1.0 / 27 * T.Square(x[0] - x[1] + 1.0) + 15.0;
        g[0] = 4.0 * x[0] + x[1] - 4.0;
        g[1] = -1.0 - x[0];
        g[2] = x[0] - x[1] - 2.0;
    }
}
