using System.Numerics;
using System.Runtime.InteropServices;

namespace ParetoGate.Indicators.Volumes;

/// <summary>Estimates hypervolume from the share of random samples that hit.</summary>
/// <remarks>
/// The samples come from the smaller of two spaces. One is the points' bounding box, where a dominated sample is a hit. The other is the
/// points' own boxes laid side by side, where a sample is a hit if no earlier box holds it too (Karp and Luby's method). So at least
/// one sample in n hits, even where the front dominates next to nothing of its bounding box.
/// </remarks>
internal sealed class MonteCarlo
{
    /// <summary>The normal quantile of a two-sided 99% interval.</summary>
    private const double Z = 2.5758293035489004;

    private readonly Front _points;
    private readonly double[] _reference, _runningVolume;

    /// <summary>The points by falling volume, so that a search ends early: one vector for each objective of each block of them.</summary>
    private readonly Vector<double>[] _blocks;
    private readonly int[] _order;

    public MonteCarlo(Front points, double[] reference)
    {
        (_points, _reference) = (points, reference);
        int m = reference.Length, width = Vector<double>.Count;
        _order = [.. Enumerable.Range(0, points.Count).OrderByDescending(i => VolumeAbove(points[i]))];
        (_runningVolume, _blocks) = (new double[points.Count], new Vector<double>[(points.Count + width - 1) / width * m]);
        Span<double> lanes = MemoryMarshal.Cast<Vector<double>, double>(_blocks.AsSpan());
        lanes.Fill(double.PositiveInfinity);
        double total = 0;
        for (int i = 0; i < points.Count; i++)
        {
            ReadOnlySpan<double> point = points[_order[i]];
            _runningVolume[i] = total += VolumeAbove(point);
            for (int j = 0; j < m; j++) lanes[(i / width * m + j) * width + i % width] = point[j];
        }
    }

    public HypervolumeEstimate Estimate(int samples, Rng random)
    {
        double[] ideal = _points.Ideal(), sample = new double[ideal.Length];
        bool sideBySide = _runningVolume[^1] < VolumeAbove(ideal);
        int hits = 0;
        for (int s = 0; s < samples; s++)
        {
            int box = sideBySide ? BoxAt(random.NextDouble() * _runningVolume[^1]) : _points.Count;
            ReadOnlySpan<double> lower = sideBySide ? _points[_order[box]] : ideal;
            for (int j = 0; j < sample.Length; j++) sample[j] = lower[j] + random.NextDouble() * (_reference[j] - lower[j]);
            if (IsInABoxBefore(box, sample) != sideBySide) hits++;
        }

        // The farther end of Wilson's interval, which stays honest when nearly none or nearly all of the samples hit.
        double share = (double)hits / samples, pull = Z * Z / samples;
        double error = (Math.Abs(0.5 - share) * pull + Math.Sqrt(pull * (share * (1 - share) + pull / 4))) / (1 + pull);
        double space = sideBySide ? _runningVolume[^1] : VolumeAbove(ideal);
        return new HypervolumeEstimate(share * space, error * space, samples);
    }

    private int BoxAt(double volume)
    {
        int found = Array.BinarySearch(_runningVolume, volume);
        return found < 0 ? ~found : found;
    }

    private bool IsInABoxBefore(int end, ReadOnlySpan<double> sample)
    {
        for (int first = 0, at = 0; first < end; first += Vector<double>.Count, at += sample.Length)
        {
            ReadOnlySpan<Vector<double>> block = _blocks.AsSpan(at, sample.Length);
            Vector<long> holds = Vector.LessThan(Vector<long>.Indices, new Vector<long>(end - first));
            for (int j = 0; j < sample.Length; j++) holds &= Vector.LessThanOrEqual(block[j], new Vector<double>(sample[j]));
            if (holds != Vector<long>.Zero) return true;
        }

        return false;
    }

    private double VolumeAbove(ReadOnlySpan<double> point)
    {
        double volume = 1;
        for (int j = 0; j < point.Length; j++) volume *= _reference[j] - point[j];
        return volume;
    }
}
