using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ParetoGate.Numerics;
using static ParetoGate.Algorithms.LaneSums;

namespace ParetoGate.Algorithms;

/// <summary>CR-FM-NES's normal distribution, with mean μ and covariance σ² diag(D)(I + vvᵀ)diag(D), and how it is sampled.</summary>
/// <remarks>
/// Variables lie along the lanes. Samples 2k and 2k + 1 come from z_k and -z_k, so only half of the z and y are stored.
/// A sample outside the bounds is moved to the nearest point within them, and the update treats it as if it had not been.
/// </remarks>
internal sealed partial class NesDistribution<T>
    where T : unmanaged, ILanes<T>
{
    private readonly int _n, _pairs;
    private readonly NesRates _rates;
    private readonly NormalGenerator<T> _normals;
    private readonly LaneArray<T> _lower, _upper, _mean, _d, _v, _pathSigma, _pathC;

    /// <summary>1 for each variable and 0 in the padding.</summary>
    private readonly LaneArray<T> _ones;

    /// <summary>v / ‖v‖.</summary>
    private readonly LaneArray<T> _e;

    /// <summary>A padded row per pair.</summary>
    private readonly LaneArray<T> _z, _y;

    /// <summary>Per pair, ‖z‖² and e·z.</summary>
    private readonly LaneArray<T> _squaredLengths, _alongE;

    private double _sigma, _firstSigma;

    /// <summary>ν = ‖v‖².</summary>
    private double _nu;

    public NesDistribution(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, int lambda, Rng random)
    {
        int n = lower.Length, rows = lambda / 2 * Lane.Padded(n), block = NormalGenerator<T>.Block;
        (_n, _pairs, _rates, _normals) = (n, lambda / 2, new NesRates(n, lambda), new NormalGenerator<T>(random));
        (_lower, _upper, _mean, _d, _v, _pathSigma, _pathC, _ones, _e) =
            (new(n), new(n), new(n), new(n), new(n), new(n), new(n), new(n), new(n));
        (_z, _y, _squaredLengths, _alongE) = (new((rows + block - 1) / block * block), new(rows), new(_pairs), new(_pairs));
        (_u, _s, _t, _work, _moment, _distances) = (new(n), new(n), new(n), new(n), new(n), new(_pairs));
        (_weights, _odd, _even) = (new double[lambda], new double[_pairs], new double[_pairs]);
        lower.CopyTo(_lower.Values);
        upper.CopyTo(_upper.Values);
        _ones.Values[..n].Fill(1);
    }

    public double Sigma => _sigma;

    public ReadOnlySpan<double> Mean => _mean.Values[.._n];

    public ReadOnlySpan<double> D => _d.Values[.._n];

    public ReadOnlySpan<double> V => _v.Values[.._n];

    public bool MeanIsOutsideBounds
    {
        get
        {
            Span<double> mean = _mean.Values, lower = _lower.Values, upper = _upper.Values;
            for (int j = 0; j < _n; j++)
            {
                if (mean[j] < lower[j] || mean[j] > upper[j]) return true;
            }

            return false;
        }
    }

    /// <summary>Begins again with the given standard deviations, which must be positive. σ is their geometric mean.</summary>
    public void Reset(ReadOnlySpan<double> mean, ReadOnlySpan<double> deviations, ReadOnlySpan<double> v)
    {
        Span<T> d = _d, logs = _work;
        _d.Values.Fill(1);
        deviations.CopyTo(_d.Values);
        for (int j = 0; j < d.Length; j++) logs[j] = T.Log(d[j]);
        _sigma = _firstSigma = PortableMath.Exp(Dot<T>(logs, _ones) / _n);
        foreach (ref double scale in _d.Values[.._n]) scale /= _sigma;
        mean.CopyTo(_mean.Values);
        v.CopyTo(_v.Values);
        _nu = Dot<T>(_v, _v);
        _pathSigma.Values.Clear();
        _pathC.Values.Clear();
    }

    public void MoveMeanHalfwayToBounds()
    {
        Span<T> mean = _mean, lower = _lower, upper = _upper;
        for (int j = 0; j < mean.Length; j++) mean[j] = 0.5 * (mean[j] + Lane.Clamp(mean[j], lower[j], upper[j]));
    }

    /// <summary>The standard normal vector behind a pair of samples.</summary>
    public Span<double> Z(int pair) => _z.Values.Slice(pair * Lane.Padded(_n), _n);

    public double SquaredLength(int sample) => _squaredLengths.Values[sample / 2];

    /// <summary>Draws a new z for each pair.</summary>
    public void Draw()
    {
        _normals.Fill(_z);
        int stride = Lane.Padded(_n);
        for (int k = 0; stride > _n && k < _pairs; k++) _z.Values.Slice(k * stride + _n, stride - _n).Clear();
    }

    /// <summary>Writes the samples x = μ ± σ D⊙y, where y = z + (√(1 + ν) - 1)(e·z) e, as rows of n.</summary>
    /// <param name="rows">Room for the rows, and for <see cref="Lane.MaxWidth"/> more values that may be overwritten.</param>
    public void Sample(Span<double> rows)
    {
        Span<T> e = _e, v = _v, z = _z, y = _y;
        Span<double> squaredLengths = _squaredLengths.Values, alongE = _alongE.Values;
        int n = _n, stride = e.Length, pairs = _pairs;
        double inverseLength = 1 / Math.Sqrt(_nu), stretch = Math.Sqrt(1 + _nu) - 1;
        for (int j = 0; j < e.Length; j++) e[j] = v[j] * inverseLength;
        for (int k = 0; k < pairs; k++)
        {
            Span<T> row = z.Slice(k * stride, stride);
            squaredLengths[k] = Dot(row, row);
            alongE[k] = Dot(row, e);
        }

        // A row's last vector spills into the next row. Going backwards through the variables overwrites the spill.
        Span<T> mean = _mean, d = _d, lowers = _lower, uppers = _upper;
        ref double first = ref MemoryMarshal.GetReference(rows[..(2 * pairs * n + Lane.MaxWidth)]);
        for (int j = (n - 1) / T.Width; j >= 0; j--)
        {
            T centre = mean[j], scale = d[j] * _sigma, lean = e[j] * stretch, lower = lowers[j], upper = uppers[j];
            ref double x = ref Unsafe.Add(ref first, j * T.Width);
            for (int k = 0, at = j; k < pairs; k++, at += stride)
            {
                T step = scale * (y[at] = T.Fma(lean, alongE[k], z[at]));
                Unsafe.As<double, T>(ref Unsafe.Add(ref x, 2 * k * n)) = Lane.Clamp(centre + step, lower, upper);
                Unsafe.As<double, T>(ref Unsafe.Add(ref x, 2 * k * n + n)) = Lane.Clamp(centre - step, lower, upper);
            }
        }
    }
}
