using System.Numerics;

namespace ParetoGate.Numerics;

/// <summary>Reduces an angle of any size modulo π/2, in integers. Slow, and needed only past a thousand million radians.</summary>
internal static class LargeAngles
{
    /// <summary>Binary places: 1,024 for the largest double, and the rest to survive the closest cancellation.</summary>
    private const int Places = 1280;

    private const int PlacesKept = 200;

    /// <summary>Machin's formula: π/4 = 4 atan(1/5) - atan(1/239).</summary>
    private static readonly BigInteger HalfPi = 8 * ArctanOfReciprocal(5) - 2 * ArctanOfReciprocal(239);

    public static (int Quadrant, double Angle, double Tail) Reduce(double x)
    {
        BigInteger scaled = new BigInteger(Math.ScaleB(Math.Abs(x), 52 - Math.ILogB(x))) << (Places + Math.ILogB(x) - 52);
        BigInteger turns = (scaled + HalfPi / 2) / HalfPi;
        BigInteger rest = (scaled - turns * HalfPi) >> (Places - PlacesKept);
        double high = (double)rest, low = (double)(rest - new BigInteger(high));
        int sign = Math.Sign(x);
        return (sign * (int)(turns & 3) & 3, sign * Math.ScaleB(high, -PlacesKept), sign * Math.ScaleB(low, -PlacesKept));
    }

    private static BigInteger ArctanOfReciprocal(int q)
    {
        BigInteger sum = 0, power = (BigInteger.One << Places) / q;
        for (int k = 1; !power.IsZero; k += 2, power /= -q * q) sum += power / k;
        return sum;
    }
}
