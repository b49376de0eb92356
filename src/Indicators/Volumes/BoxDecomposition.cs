using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoGate.Indicators.Volumes;

/// <summary>Hypervolume by the box decomposition of Lacour, Klamroth and Fonseca (2017), walked depth first.</summary>
internal sealed class BoxDecomposition
{
    private const int Block = 32;

    private readonly int _count, _sides;
    private readonly int[] _ranks, _blocks, _corner;
    private readonly double[] _values, _depths, _areas;
    private int[] _pending = new int[1024];
    private int _top;
    public long Nodes, Scans;

    public BoxDecomposition(ReadOnlySpan<double> points, ReadOnlySpan<double> reference)
    {
        int m = reference.Length, n = _count = points.Length / m, d = _sides = m - 1;
        var sorter = new IndexSorter();
        int[] sweep = sorter.OrderBy(points, m, d), order = new int[n];
        (_ranks, _blocks, _corner) = (new int[(n + d) * d], new int[(n + Block - 1) / Block * Block * d], new int[d]);
        (_values, _depths, _areas) = (new double[(n + 1) * d], new double[n], new double[n]);
        Array.Fill(_blocks, n);
        double[] column = new double[n];
        for (int j = 0; j < d; j++)
        {
            for (int i = 0; i < n; i++) column[i] = points[sweep[i] * m + j];
            sorter.Order(column, order);
            for (int rank = 0; rank < n; rank++)
            {
                int i = order[rank];
                _ranks[i * d + j] = _blocks[(i / Block * d + j) * Block + i % Block] = rank;
                _values[j * (n + 1) + rank] = column[i];
            }

            _values[j * (n + 1) + n] = reference[j];
            for (int k = 0; k < d; k++) _ranks[(n + j) * d + k] = k == j ? n : -1;
            _pending[j] = n + j;
        }

        for (int i = 0; i < n; i++) _depths[i] = reference[d] - points[sweep[i] * m + d];
        _top = m;
    }

    public double Volume()
    {
        int d = _sides;
        Span<int> bound = new int[d + 1];
        int[] ranks = _ranks, corner = _corner;
        while (_top > 0)
        {
            _top -= d + 1;
            _pending.AsSpan(_top, d + 1).CopyTo(bound);
            for (int j = 0; j < d; j++) corner[j] = ranks[bound[j] * d + j];
            int point = FirstBelow(bound[d]);
            Nodes++;
            if (point < 0) continue;
            if (_top + d * (d + 1) > _pending.Length) Array.Resize(ref _pending, 2 * (_top + d * (d + 1)));
            bound[d] = point;
            double area = 1;
            for (int j = 0; j < d; j++)
            {
                int rank = ranks[point * d + j], floor = rank;
                for (int k = 0; k < j; k++) floor = Math.Max(floor, ranks[bound[k] * d + j]);
                area *= _values[j * (_count + 1) + corner[j]] - _values[j * (_count + 1) + floor];
                for (int k = j + 1; k < d; k++) floor = Math.Max(floor, ranks[bound[k] * d + j]);
                if (floor != rank) continue;
                bound.CopyTo(_pending.AsSpan(_top));
                _pending[_top + j] = point;
                _top += d + 1;
            }

            _areas[point] += area;
        }

        double volume = 0;
        for (int i = 0; i < _count; i++) volume += _areas[i] * _depths[i];
        return volume;
    }

    private int FirstBelow(int start)
    {
        ReadOnlySpan<Vector256<int>> blocks = MemoryMarshal.Cast<int, Vector256<int>>(_blocks);
        int[] corner = _corner;
        for (int block = start / Block, at = 4 * block * corner.Length; at < blocks.Length; block++)
        {
            Vector256<int> a = Vector256<int>.AllBitsSet, b = a, c = a, d = a;
            foreach (int side in corner)
            {
                var limit = Vector256.Create(side);
                d &= blocks[at + 3] - limit;
                c &= blocks[at + 2] - limit;
                b &= blocks[at + 1] - limit;
                a &= blocks[at] - limit;
                at += 4;
            }

            Scans++;
            uint below = a.ExtractMostSignificantBits() | b.ExtractMostSignificantBits() << 8
                | c.ExtractMostSignificantBits() << 16 | d.ExtractMostSignificantBits() << 24;
            if (below != 0) return block * Block + BitOperations.TrailingZeroCount(below);
        }

        return -1;
    }
}
