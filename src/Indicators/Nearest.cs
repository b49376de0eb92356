using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ParetoGate.Indicators;

/// <summary>The search behind every distance indicator.</summary>
/// <remarks>
/// Each vector lane holds one point, so the bits do not depend on the width. The members form groups, and a group is skipped when
/// its bounding box is no nearer than the best member so far. Rounding is monotonic, so skipping never changes the result.
/// </remarks>
internal static class Nearest
{
    /// <summary>Fewer members than this are not worth sorting: a run's front is in order of its first objective already.</summary>
    private const int TilingThreshold = 256;

    /// <summary>For each point, its least gap to any member; infinity if there are none. Neither set may hold a NaN.</summary>
    public static double[] Gaps<TGap>(Front points, Front members) where TGap : struct, IGap
    {
        int m = points.ObjectiveCount, width = Vector<double>.Count, count = points.Count;
        int group = m * Math.Max(8, (int)Math.Sqrt(members.Count));
        ReadOnlySpan<double> rows = members.Count < TilingThreshold ? members.Values : Tiled(members, group / m);
        (double[] least, double[] most) = BoundingBoxes(rows, m, group);
        double[] gaps = new double[count];
        Span<Vector<double>> point = new Vector<double>[m];
        Span<double> lanes = MemoryMarshal.Cast<Vector<double>, double>(point);
        for (int first = 0; first < count; first += width)
        {
            for (int lane = 0; lane < width; lane++)
            {
                ReadOnlySpan<double> row = points[Math.Min(first + lane, count - 1)];
                for (int j = 0; j < row.Length; j++) lanes[j * width + lane] = row[j];
            }

            // One member of each group gives a bound that rules most groups out.
            Vector<double> best = Least<TGap>(point, rows, group, new Vector<double>(double.PositiveInfinity));
            for (int start = 0, box = 0; start < rows.Length; start += group, box += m)
            {
                if (Vector.LessThanAny(GapToBox<TGap>(point, least.AsSpan(box, m), most.AsSpan(box, m)), best))
                    best = Least<TGap>(point, rows.Slice(start, Math.Min(group, rows.Length - start)), m, best);
            }

            // Adding zero turns -0 into 0: processors differ on which of the two is the larger.
            for (int lane = 0; lane < Math.Min(width, count - first); lane++) gaps[first + lane] = best[lane] + 0.0;
        }

        return gaps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Least<TGap>(ReadOnlySpan<Vector<double>> point, ReadOnlySpan<double> rows, int step, Vector<double> best)
        where TGap : struct, IGap
    {
        for (int start = 0; start < rows.Length; start += step)
        {
            ReadOnlySpan<double> member = rows.Slice(start, point.Length);
            var gap = new Vector<double>(TGap.Start);
            for (int j = 0; j < point.Length; j++) gap = TGap.Add(gap, new Vector<double>(member[j]), point[j]);
            best = Extremes.Min(best, gap);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> GapToBox<TGap>(ReadOnlySpan<Vector<double>> point, ReadOnlySpan<double> least, ReadOnlySpan<double> most)
        where TGap : struct, IGap
    {
        var gap = new Vector<double>(TGap.Start);
        for (int j = 0; j < point.Length; j++)
            gap = TGap.Add(gap, TGap.Best(new Vector<double>(least[j]), new Vector<double>(most[j]), point[j]), point[j]);
        return gap;
    }

    /// <summary>Orders the members so that each group is compact: into slabs by the first objective, and each slab by the second.</summary>
    private static double[] Tiled(Front members, int groupSize)
    {
        int m = members.ObjectiveCount, count = members.Count, slab = groupSize * (int)Math.Sqrt(count / groupSize);
        var sorter = new IndexSorter();
        int[] order = [.. Enumerable.Range(0, count)];
        sorter.Sort(order, members.Values, m);
        for (int start = 0; m > 2 && start < count; start += slab)
            sorter.Sort(order.AsSpan(start, Math.Min(slab, count - start)), members.Values[1..], m);
        double[] rows = new double[count * m];
        for (int i = 0; i < count; i++) members[order[i]].CopyTo(rows.AsSpan(i * m));
        return rows;
    }

    private static (double[] Least, double[] Most) BoundingBoxes(ReadOnlySpan<double> rows, int m, int group)
    {
        int groups = (rows.Length + group - 1) / group;
        double[] least = new double[groups * m], most = new double[groups * m];
        for (int g = 0; g < groups; g++)
        {
            ReadOnlySpan<double> members = rows.Slice(g * group, Math.Min(group, rows.Length - g * group));
            for (int j = 0; j < m; j++)
            {
                double low = members[j], high = low;
                for (int i = j; i < members.Length; i += m)
                    (low, high) = (Extremes.Min(low, members[i]), Extremes.Max(high, members[i]));
                (least[g * m + j], most[g * m + j]) = (low, high);
            }
        }

        return (least, most);
    }
}
