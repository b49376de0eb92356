using System.Buffers.Binary;
using System.Security.Cryptography;

namespace ParetoGate;

/// <summary>An immutable set of objective vectors, all minimised. It holds the points as given, dominated or repeated ones too.</summary>
public sealed class Front
{
    private readonly double[] _values;

    /// <summary>Copies points that are laid out one after another.</summary>
    public Front(int objectives, ReadOnlySpan<double> values)
    {
        if (objectives < 1 || values.Length % objectives != 0)
            throw new InputException($"{values.Length} values do not make whole points of {objectives} objectives.");
        (ObjectiveCount, _values) = (objectives, values.ToArray());
    }

    /// <summary>The number of objectives.</summary>
    public int ObjectiveCount { get; }

    /// <summary>The number of points.</summary>
    public int Count => _values.Length / ObjectiveCount;

    /// <summary>All the points, one after another.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>One point.</summary>
    public ReadOnlySpan<double> this[int index] => _values.AsSpan(index * ObjectiveCount, ObjectiveCount);

    /// <summary>Makes a front from one or more points of equal length.</summary>
    public static Front Of(params IEnumerable<double[]> points)
    {
        double[][] rows = [.. points];
        if (rows.Length == 0)
            throw new InputException("Front.Of needs a point to learn the number of objectives; use the constructor for an empty front.");
        int odd = Array.FindIndex(rows, row => row.Length != rows[0].Length);
        if (odd >= 0) throw new InputException($"Point {odd + 1} has {rows[odd].Length} objectives, but the first has {rows[0].Length}.");
        return new Front(rows[0].Length, [.. rows.SelectMany(row => row)]);
    }

    /// <summary>The distinct points that no other dominates, in lexicographic order. A point with a NaN is in no front.</summary>
    public Front Nondominated()
    {
        int[] kept = NondominatedSorter.FirstFront(_values, ObjectiveCount);
        double[] values = new double[kept.Length * ObjectiveCount];
        for (int i = 0; i < kept.Length; i++) this[kept[i]].CopyTo(values.AsSpan(i * ObjectiveCount));
        return new Front(ObjectiveCount, values);
    }

    /// <summary>Each point's non-domination rank, from 0. Equal points share a rank, and points with a NaN come after all others.</summary>
    public int[] Ranks()
    {
        int[] ranks = new int[Count];
        new NondominatedSorter().Rank(_values, ObjectiveCount, ranks);
        return ranks;
    }

    /// <summary>The least value of each objective.</summary>
    public double[] Ideal() => Extremes(double.PositiveInfinity, double.MinNumber);

    /// <summary>The largest value of each objective.</summary>
    public double[] Nadir() => Extremes(double.NegativeInfinity, double.MaxNumber);

    /// <summary>At most so many of the points, evenly spaced in their order, with the first and the last.</summary>
    internal Front Thinned(int count) =>
        Count <= count ? this : Of(Enumerable.Range(0, count).Select(k => this[(int)(k * (Count - 1L) / (count - 1))].ToArray()));

    /// <summary>Sixteen hexadecimal digits that change when any bit of any point does.</summary>
    internal string Digest()
    {
        byte[] bytes = new byte[8 * _values.Length];
        for (int i = 0; i < _values.Length; i++) BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(8 * i), _values[i]);
        return Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 8);
    }

    private double[] Extremes(double start, Func<double, double, double> pick)
    {
        double[] extremes = [.. Enumerable.Repeat(start, ObjectiveCount)];
        for (int i = 0; i < _values.Length; i++) extremes[i % ObjectiveCount] = pick(extremes[i % ObjectiveCount], _values[i]);
        return extremes;
    }
}
