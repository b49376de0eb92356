using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoGate.Algorithms;

/// <summary>
/// Chooses a few of many non-dominated points to stand for them all: those with the least IGD+ from an even sample of the rest,
/// found exactly for two objectives, and otherwise greedily and by swaps. It knows nothing but the points.
/// </summary>
internal sealed class FrontSubset
{
    /// <summary>The largest sample. Its table of shortfalls grows with the square.</summary>
    private const int MostSampled = 1000;

    private const int Sweeps = 3;

    /// <summary>Tails are cut off here, in scaled objectives, so that they draw few points.</summary>
    private const double Limit = 20;

    private readonly int _count;
    private readonly Vector256<float>[] _shortfalls;

    /// <summary>For each point of the sample, the least shortfall of a chosen point from it.</summary>
    private readonly Vector256<float>[] _least;

    private FrontSubset(ScaledPoints sample, float[] weights)
    {
        _count = sample.Count;
        _least = new Vector256<float>[sample.Blocks];
        _shortfalls = GC.AllocateUninitializedArray<Vector256<float>>(_count * sample.Blocks);
        Array.Resize(ref weights, sample.Blocks * ScaledPoints.Width);
        ReadOnlySpan<Vector256<float>> blocks = MemoryMarshal.Cast<float, Vector256<float>>(weights.AsSpan());
        for (int point = 0; point < _count; point++) sample.ShortfallsOf(point, blocks, ShortfallsOf(point));
    }

    /// <summary>The indices of at most <paramref name="size"/> of the rows, among them as many of the required ones as fit.</summary>
    public static int[] Choose(ReadOnlySpan<double> front, int m, int size, IEnumerable<int> required)
    {
        int[] all = [.. Enumerable.Range(0, front.Length / m)];
        if (all.Length <= size) return all;
        int[] kept = [.. required.Distinct().Take(size)];
        var scale = new FrontScale(m);
        scale.Fit(front, []);
        scale.TrimTails(front);
        var points = new ScaledPoints(m);
        points.Load(front, all, scale, Limit);

        // When a large share of the sample is wanted, an even spread is as good.
        bool isEnoughToSpread = 2 * size > MostSampled;
        int[] spread = new int[isEnoughToSpread ? size : Math.Min(all.Length, MostSampled)];
        float[] distances = new float[spread.Length];
        points.ChooseFarthest(spread, distances);
        if (isEnoughToSpread) return [.. kept.Union(spread).Take(size)];
        int[] sample = [.. kept.Union(spread)];
        float spacing = Math.Max(distances[size], 1e-20f);
        if (m == 2) return ChooseOnCurve(front, sample, kept, scale, size, spacing);

        // A point that lies close to an earlier one stands for less of the front, so crowds draw no more than their share.
        float[] weights = new float[all.Length];
        for (int turn = 0; turn < spread.Length; turn++) weights[spread[turn]] = Math.Min(distances[turn], spacing) / spacing;
        weights = Array.ConvertAll(sample, point => weights[point]);
        points.Load(front, sample, scale, Limit);
        return [.. new FrontSubset(points, weights).Choose(size, kept.Length).Select(point => sample[point])];
    }

    private static int[] ChooseOnCurve(ReadOnlySpan<double> front, int[] sample, int[] kept, FrontScale scale, int size, double spacing)
    {
        new IndexSorter().Sort(sample, front, stride: 2);
        double[] x = new double[sample.Length];
        double[] y = new double[sample.Length];
        for (int k = 0; k < sample.Length; k++)
        {
            x[k] = Math.Min(Limit, scale.Scaled(0, front[2 * sample[k]]));
            y[k] = Math.Min(Limit, scale.Scaled(1, front[2 * sample[k] + 1]));
        }

        var curve = new CurveSubset(x, y, Array.ConvertAll(sample, kept.Contains), widestGap: 2 * spacing);
        return Array.ConvertAll(curve.Choose(size), k => sample[k]);
    }

    /// <summary>The first <paramref name="required"/> points of the sample are always chosen.</summary>
    private List<int> Choose(int size, int required)
    {
        List<int> chosen = [.. Enumerable.Range(0, required)];
        CoverWith(chosen, except: -1);

        // A gain can only shrink as points are chosen, so an old one is a bound, and most need not be measured again.
        var queue = new PriorityQueue<int, (float Loss, int Point)>();
        for (int point = required; point < _count; point++) queue.Enqueue(point, (-Gain(point), point));
        while (chosen.Count < size)
        {
            int point = queue.Dequeue();
            float loss = -Gain(point);
            if (queue.TryPeek(out _, out (float Loss, int) next) && loss > next.Loss)
            {
                queue.Enqueue(point, (loss, point));
                continue;
            }

            chosen.Add(point);
            CoverWith(point);
        }

        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int place = required; place < size; place++) chosen[place] = BestInPlaceOf(chosen[place], chosen);
        }

        return chosen;
    }

    /// <summary>Only the points that the old one covered best are tried, and no chosen point is among those.</summary>
    private int BestInPlaceOf(int old, List<int> chosen)
    {
        CoverWith(chosen, except: old);
        ReadOnlySpan<float> own = MemoryMarshal.Cast<Vector256<float>, float>(ShortfallsOf(old));
        ReadOnlySpan<float> others = MemoryMarshal.Cast<Vector256<float>, float>(_least.AsSpan());
        int best = old;
        float most = Gain(old);
        for (int point = 0; point < _count; point++)
        {
            if (own[point] >= others[point]) continue;
            float gain = Gain(point);
            if (gain > most) (best, most) = (point, gain);
        }

        return best;
    }

    private void CoverWith(List<int> chosen, int except)
    {
        Array.Fill(_least, Vector256.Create(100f));
        foreach (int point in chosen)
        {
            if (point != except) CoverWith(point);
        }
    }

    private void CoverWith(int point)
    {
        ReadOnlySpan<Vector256<float>> shortfalls = ShortfallsOf(point);
        Span<Vector256<float>> least = _least;
        for (int block = 0; block < least.Length; block++)
            least[block] = Vector256.Min(least[block].AsInt32(), shortfalls[block].AsInt32()).AsSingle();
    }

    /// <summary>What choosing the point would take from the sum of shortfalls. There are eight partial sums on any hardware.</summary>
    private float Gain(int point)
    {
        ReadOnlySpan<Vector256<float>> shortfalls = ShortfallsOf(point);
        ReadOnlySpan<Vector256<float>> least = _least;
        Vector256<float> sums = Vector256<float>.Zero;
        for (int block = 0; block < least.Length; block++) sums += ScaledPoints.PositivePart(least[block] - shortfalls[block]);
        Vector128<float> half = sums.GetLower() + sums.GetUpper();
        return (half[0] + half[1]) + (half[2] + half[3]);
    }

    private Span<Vector256<float>> ShortfallsOf(int point) => _shortfalls.AsSpan(point * _least.Length, _least.Length);
}
