using System.Runtime.CompilerServices;

namespace ParetoGate.Numerics;

/// <summary>Exp, log and pow from IEEE operations alone. Each reduces its argument exactly and sums a Taylor series.</summary>
internal static class Exponential
{
    /// <summary>Adding 1.5 * 2^52 rounds to a whole number and leaves that number in the low bits.</summary>
    public const double Rounder = 6755399441055744.0;

    private const double SmallestNormal = 2.2250738585072014e-308;
    private const double TwoTo52 = 4503599627370496.0;

    // ln 2 in two parts. The first has 40 bits, so its product with any exponent is exact.
    private const double Ln2High = 0.6931471805592082;
    private const double Ln2Low = 7.371002565167799e-13;

    public static T Exp<T>(T x) where T : unmanaged, ILanes<T> => ExpOfSum<T>(x, 0.0);

    public static T Log<T>(T x) where T : unmanaged, ILanes<T> => IsPositiveNormal(x) ? LogOfNormal<T>(x, 0.0) : LogOfAny(x);

    /// <summary>Replaces each value by its logarithm. A loop with no call in it keeps its constants in registers.</summary>
    public static void LogEach<T>(Span<T> values) where T : unmanaged, ILanes<T>
    {
        for (int k = 0; k < values.Length; k++)
        {
            for (; k < values.Length && IsPositiveNormal(values[k]); k++) values[k] = LogOfNormal<T>(values[k], 0.0);
            if (k < values.Length) values[k] = LogOfAny(values[k]);
        }
    }

    /// <summary>Replaces each value x by e^(factor x).</summary>
    public static void ExpEach<T>(Span<T> values, double factor) where T : unmanaged, ILanes<T>
    {
        foreach (ref T value in values) value = ExpOfSum<T>(value * factor, 0.0);
    }

    public static T Pow<T>(T x, T y) where T : unmanaged, ILanes<T>
    {
        if (IsPositiveNormal(x) && T.AllLess(T.Abs(y), 1e290)) return PowOfNormal<T>(x, 0.0, y);
        return PowLaneByLane(x, y);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T LogOfAny<T>(T x) where T : unmanaged, ILanes<T>
    {
        T log = LogOfNormal(Normalise(x, out T shift), shift);
        log = T.IfLess(x, double.PositiveInfinity, log, x);
        return T.IfLess(x, double.Epsilon, T.IfLess(x, 0.0, double.NaN, double.NegativeInfinity), log);
    }

    /// <summary>e^(x + tail), where the tail is far smaller than x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ExpOfSum<T>(T x, T tail) where T : unmanaged, ILanes<T>
    {
        bool ordinary = T.AllLess(T.Abs(x), 708.0);
        if (!ordinary)
        {
            tail = T.IfLess(T.Abs(x), 750.0, tail, 0.0);
            x = T.IfLess(x, -750.0, -750.0, T.IfLess(750.0, x, 750.0, x));
        }

        // x = k ln 2 + r, with |r| <= 0.347.
        T k = T.Fma(x, 1.4426950408889634, Rounder) - Rounder;
        T r = T.Fma(k, -Ln2High, x) + T.Fma(k, -Ln2Low, tail);

        // Odd and even terms are summed apart, which halves the chain of dependent operations.
        T z = r * r;
        T even = T.Fma(z, T.Fma(z, 1.0 / 479001600, 1.0 / 3628800), 1.0 / 40320);
        even = T.Fma(z, T.Fma(z, T.Fma(z, even, 1.0 / 720), 1.0 / 24), 1.0 / 2);
        T odd = T.Fma(z, T.Fma(z, 1.0 / 6227020800, 1.0 / 39916800), 1.0 / 362880);
        odd = T.Fma(z, T.Fma(z, T.Fma(z, odd, 1.0 / 5040), 1.0 / 120), 1.0 / 6);
        T exp = 1.0 + T.Fma(z, T.Fma(r, odd, even), r);
        if (ordinary) return exp * PowerOfTwo(k);

        // 2^k itself may not be representable, though the result is.
        T half = T.Floor(k * 0.5);
        return exp * PowerOfTwo(half) * PowerOfTwo(k - half);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T PowerOfTwo<T>(T k) where T : unmanaged, ILanes<T> => T.ShiftLeft(k + (Rounder + 1023), 52);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPositiveNormal<T>(T x) where T : unmanaged, ILanes<T> =>
        T.AllLess(SmallestNormal, x) && T.AllLess(x, double.PositiveInfinity);

    /// <summary>Scales a subnormal up, so that x = result * 2^shift.</summary>
    private static T Normalise<T>(T x, out T shift) where T : unmanaged, ILanes<T>
    {
        shift = T.IfLess(x, SmallestNormal, -52.0, 0.0);
        return T.IfLess(x, SmallestNormal, x * TwoTo52, x);
    }

    /// <summary>Writes x as 2^k (1 + f) with 1 + f between √½ and √2, and returns f.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Decompose<T>(T x, out T k) where T : unmanaged, ILanes<T>
    {
        const long rootHalf = 0x3FE6A09E667F3BCD, one = 0x3FF0000000000000, fraction = (1L << 52) - 1;
        T carried = T.AddBits(x, BitConverter.Int64BitsToDouble(one - rootHalf));
        k = T.Xor(T.ShiftRight(carried, 52), TwoTo52) - (TwoTo52 + 1023);
        return T.AddBits(T.And(carried, BitConverter.Int64BitsToDouble(fraction)), BitConverter.Int64BitsToDouble(rootHalf)) - 1.0;
    }

    /// <summary>P in ln(1 + f) = 2s + s³ P(s²), where s = f / (2 + f).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LogSeries<T>(T z) where T : unmanaged, ILanes<T>
    {
        T w = z * z;
        T even = T.Fma(w, T.Fma(w, T.Fma(w, T.Fma(w, 2.0 / 23, 2.0 / 19), 2.0 / 15), 2.0 / 11), 2.0 / 7);
        T odd = T.Fma(w, T.Fma(w, T.Fma(w, T.Fma(w, 2.0 / 21, 2.0 / 17), 2.0 / 13), 2.0 / 9), 2.0 / 5);
        return T.Fma(z, T.Fma(z, even, odd), 2.0 / 3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LogOfNormal<T>(T x, T shift) where T : unmanaged, ILanes<T>
    {
        T f = Decompose(x, out T k);
        k += shift;
        T s = f / (2.0 + f);
        T z = s * s;

        // 2s = f - s f, so the exact f leads and the rounding of s touches only the correction.
        T correction = T.Fma(s, T.Fma(z, LogSeries(z), -f), k * Ln2Low);
        return T.Fma(k, Ln2High, f + correction);
    }

    /// <summary>e^(y ln x), with the logarithm in two parts because the exponential magnifies its error by y ln x.</summary>
    private static T PowOfNormal<T>(T x, T shift, T y) where T : unmanaged, ILanes<T>
    {
        T f = Decompose(x, out T k);
        k += shift;
        T denominator = 2.0 + f;
        T reciprocal = 1.0 / denominator;
        T s = f * reciprocal;
        T sLow = T.Fma(-s, f - (denominator - 2.0), T.Fma(-s, denominator, f)) * reciprocal;
        T z = s * s;

        T whole = k * Ln2High;
        T lead = whole + 2.0 * s;
        T rest = whole - lead + 2.0 * s + T.Fma(s * z, LogSeries(z), T.Fma(T.Fma(2.0, z, 2.0), sLow, k * Ln2Low));
        T log = lead + rest;
        T logLow = lead - log + rest;

        T product = y * log;
        return ExpOfSum(product, T.Fma(y, logLow, T.Fma(y, log, -product)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T PowLaneByLane<T>(T x, T y) where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < T.Width; lane++) Lane.At(ref x, lane) = PowOfAny(Lane.At(ref x, lane), Lane.At(ref y, lane));
        return x;
    }

    /// <summary>The special cases are those of IEEE 754.</summary>
    private static double PowOfAny(double x, double y)
    {
        if (y == 0 || x == 1) return 1;
        if (double.IsNaN(x) || double.IsNaN(y)) return double.NaN;
        if (double.IsNegative(x))
        {
            if (x != 0 && double.IsFinite(x) && double.IsFinite(y) && !double.IsInteger(y)) return double.NaN;
            return double.IsOddInteger(y) ? -PowOfAny(-x, y) : PowOfAny(-x, y);
        }

        if (x == 0 || double.IsInfinity(x) || Math.Abs(y) >= 1e290) return (x > 1) == (y > 0) ? double.PositiveInfinity : 0;
        return PowOfNormal<Real>(Normalise<Real>(x, out Real shift), shift, y).Value;
    }
}
