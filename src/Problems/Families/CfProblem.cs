namespace ParetoGate.Problems;

/// <summary>The constrained problems of CEC 2009. The report asks for c ≥ 0, so each g here is its -c.</summary>
public abstract class CfProblem : Cec2009Problem
{
    private protected CfProblem(int variables, int objectives, double lower, double upper, int inequalities)
        : base(variables, objectives, lower, upper, inequalities)
    {
    }

    private protected static CurveFront BentLine => new(t => [t, 1 - t + Math.Clamp(0.5 * t - 0.25, 0, 0.125)]);

    private protected static CurveFront BentParabola =>
        new(t => [t, t <= 0.5 ? (1 - t) * (1 - t) : t <= 0.75 ? 0.5 * (1 - t) : 0.25 * Math.Sqrt(1 - t)]);

    private protected static Piece[] AlternateQuartersOf(Func<double, double> map) =>
        Array.ConvertAll(AlternateQuarters, piece => new Piece(map(piece.Start), map(piece.End)));

    /// <summary>The parts of the unit sphere where f1² / (f1² + f2²) lies in the given pieces.</summary>
    private protected static FanFront Meridians(Piece[] shares) => new(
        (depth, across) =>
        {
            double radius = QuarterSine(depth);
            return [radius * QuarterSine(across), radius * QuarterSine(1 - across), QuarterSine(1 - depth)];
        },
        Array.ConvertAll(shares, share => new Piece(QuarterTurns(share.Start), QuarterTurns(share.End))));

    /// <summary>Feasible above the line u + v = 1 with a sine wave laid along it.</summary>
    private protected static T Scallops<T>(T u, T v, double height) where T : unmanaged, IReal<T> =>
        1.0 - u - v + height * T.Sin(2 * Math.PI * (u - v + 1.0));

    /// <summary>Keeps a constraint's sign, but makes a large violation look small.</summary>
    private protected static T Faded<T>(T t) where T : unmanaged, IReal<T> => t / (1.0 + T.Exp(4.0 * T.Abs(t)));

    private protected static T TwoValleys<T>(T y) where T : unmanaged, IReal<T> =>
        T.IfLess(y, 1.5 - 0.75 * Math.Sqrt(2), T.Abs(y), 0.125 + T.Square(y - 1.0));

    /// <summary>f1² and f2² as shares of 1 - f3². On the unit sphere they sum to 1.</summary>
    private protected static (T, T) Longitude<T>(ReadOnlySpan<T> f) where T : unmanaged, IReal<T>
    {
        T scale = 1.0 / (1.0 - T.Square(f[2]));
        return (scale * T.Square(f[0]), scale * T.Square(f[1]));
    }

    /// <summary>CF6 and CF7: the constraints hold y2 and y4 away from 0 over the second half of the front.</summary>
    private protected void DefineBentParabola<T, TPenalty>(ReadOnlySpan<T> x, Wave<T> sine, Span<T> f, Span<T> g)
        where T : unmanaged, IReal<T> where TPenalty : struct, IPenalty
    {
        T y2 = x[1] - At(sine, 1);
        T y4 = x[3] - At(sine, 3);
        T rest = 1.0 - x[0];
        f[0] = x[0] + Sum<T, TPenalty>(x, sine.Cosine, 2);
        f[1] = T.Square(rest) + T.Square(y2) + T.Square(y4) + Sum<T, TPenalty>(x, sine, 5);
        g[0] = SignedRoot(rest * (x[0] - 0.5)) - y2;
        g[1] = SignedRoot(0.25 * T.Sqrt(rest) - 0.5 * rest) - y4;
    }

    private static T SignedRoot<T>(T t) where T : unmanaged, IReal<T> => T.IfLess(t, 0.0, -1.0, 1.0) * T.Sqrt(T.Abs(t));

    private static double QuarterSine(double quarterTurns) => PortableMath.Sin(Math.PI / 2 * quarterTurns);

    private static double QuarterTurns(double sineSquared) => PortableMath.Atan(Math.Sqrt(sineSquared / (1 - sineSquared))) / (Math.PI / 2);
}
