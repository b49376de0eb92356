using System.Runtime.CompilerServices;

namespace ParetoGate.Numerics;

/// <summary>Sine, cosine and arctangent from IEEE operations alone.</summary>
internal static class Trigonometry
{
    // π/2 in three parts.
    public const double HalfPi = 1.5707963267948966;
    private const double HalfPiLow = 6.123233995736766e-17;
    private const double HalfPiLowest = -1.4973849048591698e-33;

    /// <summary>Up to here three parts of π/2 reduce an angle to full precision.</summary>
    private const double LargeAngle = 1e9;

    public static T Sin<T>(T x) where T : unmanaged, ILanes<T> => T.IfLess(T.Abs(x), 1e-9, x, Shifted(x, 0));

    public static T Cos<T>(T x) where T : unmanaged, ILanes<T> => Shifted(x, 1);

    /// <summary>Both at the price of one, with the same bits as <see cref="Sin"/> and <see cref="Cos"/>.</summary>
    public static (T Sin, T Cos) SinCos<T>(T x) where T : unmanaged, ILanes<T>
    {
        if (!T.AllLess(T.Abs(x), LargeAngle)) return (Sin(x), Cos(x));
        T r = Reduce(x, out T tail, out T quadrant);
        T sin = SinSeries(r, tail), cos = CosSeries(r, tail);
        return (T.IfLess(T.Abs(x), 1e-9, x, InQuadrant(quadrant, sin, cos)), InQuadrant(quadrant + 1.0, sin, cos));
    }

    /// <summary>atan x = atan c + atan((x - c) / (1 + c x)), for the nearest c of 0, 1/2, 1, 3/2 and infinity.</summary>
    public static T Atan<T>(T x) where T : unmanaged, ILanes<T>
    {
        T a = T.Abs(x);
        T c = ByRange<T>(a, 0.0, 0.5, 1.0, 1.5, 0.0);
        T t = T.IfLess(a, 2.4375, (a - c) / T.Fma(a, c, 1.0), -1.0 / a);
        T high = ByRange<T>(a, 0.0, 0.4636476090008061, 0.7853981633974483, 0.982793723247329, HalfPi);
        T low = ByRange<T>(a, 0.0, 2.2698777452961687e-17, 3.061616997868383e-17, 1.3903311031230998e-17, HalfPiLow);

        T z = t * t, series = 0.0;
        for (int power = 47; power >= 3; power -= 2) series = T.Fma(series, -z, 1.0 / power);
        return T.Xor(high + (t + T.Fma(-t * z, series, low)), T.And(x, -0.0));
    }

    private static T ByRange<T>(T a, T first, T second, T third, T fourth, T last) where T : unmanaged, ILanes<T> =>
        T.IfLess(a, 0.4375, first, T.IfLess(a, 0.6875, second, T.IfLess(a, 1.1875, third, T.IfLess(a, 2.4375, fourth, last))));

    /// <summary>sin(x + quarterTurns * π/2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Shifted<T>(T x, double quarterTurns) where T : unmanaged, ILanes<T>
    {
        if (!T.AllLess(T.Abs(x), LargeAngle)) return ShiftedLaneByLane(x, quarterTurns);
        T r = Reduce(x, out T tail, out T quadrant);
        return InQuadrant(quadrant + quarterTurns, SinSeries(r, tail), CosSeries(r, tail));
    }

    /// <summary>Writes x as k π/2 + r + tail with |r| about π/4 at most. The low bits of the quadrant hold k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Reduce<T>(T x, out T tail, out T quadrant) where T : unmanaged, ILanes<T>
    {
        quadrant = T.Fma(x, 0.6366197723675814, Exponential.Rounder);
        T k = quadrant - Exponential.Rounder;
        T exact = T.Fma(k, -HalfPi, x);
        T second = k * HalfPiLow;
        T r = exact - second;
        tail = T.Fma(k, -HalfPiLowest, exact - r - second + T.Fma(k, -HalfPiLow, second));
        return r;
    }

    /// <summary>Picks sin, cos, -sin or -cos by the quadrant's two low bits, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T InQuadrant<T>(T quadrant, T sin, T cos) where T : unmanaged, ILanes<T>
    {
        T allOnesIfEven = T.AddBits(T.And(quadrant, double.Epsilon), BitConverter.Int64BitsToDouble(-1));
        T chosen = T.Xor(cos, T.And(allOnesIfEven, T.Xor(sin, cos)));
        return T.Xor(chosen, T.And(T.ShiftLeft(quadrant, 62), -0.0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SinSeries<T>(T r, T tail) where T : unmanaged, ILanes<T>
    {
        T z = r * r, w = z * z;
        T positive = T.Fma(w, T.Fma(w, T.Fma(w, 1.0 / 355687428096000, 1.0 / 6227020800), 1.0 / 362880), 1.0 / 120);
        T negative = T.Fma(w, T.Fma(w, -1.0 / 1307674368000, -1.0 / 39916800), -1.0 / 5040);
        T series = T.Fma(z, T.Fma(z, negative, positive), -1.0 / 6);
        return r + T.Fma(r * z, series, tail * T.Fma(z, -0.5, 1.0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T CosSeries<T>(T r, T tail) where T : unmanaged, ILanes<T>
    {
        T z = r * r, w = z * z;
        T positive = T.Fma(w, T.Fma(w, T.Fma(w, 1.0 / 20922789888000, 1.0 / 479001600), 1.0 / 40320), 1.0 / 24);
        T negative = T.Fma(w, T.Fma(w, -1.0 / 87178291200, -1.0 / 3628800), -1.0 / 720);
        return 1.0 + T.Fma(r * -0.5, r, T.Fma(w, T.Fma(z, negative, positive), -r * tail));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T ShiftedLaneByLane<T>(T x, double quarterTurns) where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < T.Width; lane++) Lane.At(ref x, lane) = ShiftedOfAny(Lane.At(ref x, lane), quarterTurns);
        return x;
    }

    private static double ShiftedOfAny(double x, double quarterTurns)
    {
        if (!double.IsFinite(x)) return double.NaN;
        if (Math.Abs(x) < LargeAngle) return Shifted<Real>(x, quarterTurns).Value;
        (int quadrant, double r, double tail) = LargeAngles.Reduce(x);
        return InQuadrant<Real>(Exponential.Rounder + quadrant + quarterTurns, SinSeries<Real>(r, tail), CosSeries<Real>(r, tail)).Value;
    }
}
