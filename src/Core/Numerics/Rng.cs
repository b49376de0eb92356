using System.Numerics;
using System.Runtime.CompilerServices;

namespace ParetoGate;

/// <summary>A seeded random generator whose sequence is the same on every machine and in every release. Not thread-safe.</summary>
/// <remarks>Blackman and Vigna's xoshiro256++, seeded through SplitMix64.</remarks>
public sealed class Rng
{
    private ulong _s0, _s1, _s2, _s3;
    private double _spareGaussian = double.NaN;

    /// <summary>Starts the sequence that belongs to <paramref name="seed"/>.</summary>
    public Rng(long seed)
    {
        ulong state = (ulong)seed;
        (_s0, _s1, _s2, _s3) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    /// <summary>64 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong s0 = _s0, s1 = _s1, s2 = _s2 ^ s0, s3 = _s3;
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        s3 ^= s1;
        _s0 = s0 ^ s3;
        _s1 = s1 ^ s2;
        _s2 = s2 ^ (s1 << 17);
        _s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>A uniform number in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => ToUnit(NextBits());

    /// <summary>A uniform whole number from 0 to <paramref name="count"/> - 1. The bias is below 2^-32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextInt(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return (int)Math.BigMul(NextBits(), (ulong)count, out _);
    }

    /// <summary>A standard normal number, by Marsaglia's polar method.</summary>
    public double NextGaussian()
    {
        (double spare, _spareGaussian) = (_spareGaussian, double.NaN);
        if (!double.IsNaN(spare)) return spare;
        while (true)
        {
            double u = 2 * NextDouble() - 1, v = 2 * NextDouble() - 1, radiusSquared = u * u + v * v;
            if (radiusSquared is 0 or >= 1) continue;
            double scale = Math.Sqrt(-2 * PortableMath.Log(radiusSquared) / radiusSquared);
            _spareGaussian = v * scale;
            return u * scale;
        }
    }

    /// <summary>Puts the items in a uniformly random order.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = NextInt(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    /// <summary>Maps the top 53 bits to [0, 1), leaving the low bits free for other uses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double ToUnit(ulong bits) => (long)(bits >> 11) * (1.0 / (1L << 53));

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
