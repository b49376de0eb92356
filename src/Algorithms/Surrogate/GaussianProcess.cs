using System.Runtime.CompilerServices;

namespace ParetoGate.Algorithms;

/// <summary>A Gaussian process with a fixed kernel. Points are added one at a time, and the values at them may be changed freely.</summary>
internal sealed class GaussianProcess(Covariance kernel)
{
    private const int Lanes = PointBlock.Size;

    private readonly int _dimensions = kernel.Weights.Length;
    private readonly InverseFactor _factor = new();
    private readonly double[] _slopes = new double[kernel.Weights.Length];
    private readonly double[] _squares = new double[kernel.Weights.Length];
    private readonly double[] _pairs = new double[kernel.Pairs > 0 ? kernel.Weights.Length * kernel.Weights.Length : 0];
    private readonly Sixteen[] _stretched = new Sixteen[kernel.Weights.Length];

    /// <summary>The points in blocks of sixteen, a dimension at a time.</summary>
    private double[] _blocks = [];

    /// <summary>The points as rows, each coordinate times its weight.</summary>
    private double[] _rows = [];

    private double[] _covariances = [];
    private double[] _alpha = [];
    private double _constant;
    private double _amplitude;

    public Covariance Kernel => kernel;

    public int Count => _factor.Count;

    /// <summary>The length of the vectors of values that it takes. The part beyond <see cref="Count"/> must be finite.</summary>
    public int PaddedCount => (Count + Lanes - 1) / Lanes * Lanes;

    public InverseFactor Factor => _factor;

    public void Add(ReadOnlySpan<double> point)
    {
        if (_rows.Length == Count * _dimensions)
        {
            Array.Resize(ref _rows, (2 * Count + Lanes) * _dimensions);
            Array.Resize(ref _blocks, _rows.Length);
        }

        for (int d = 0; d < _dimensions; d++)
        {
            _rows[Count * _dimensions + d] = point[d] * kernel.Weights[d];
            _blocks[(Count / Lanes * _dimensions + d) * Lanes + Count % Lanes] = point[d];
        }

        Span<double> covariances = CovariancesWith(point, Count + 1);
        _factor.Add(covariances, covariances[Count] + kernel.Nugget, kernel.Nugget);
    }

    /// <summary>Writes, for each point, what all the others predict there.</summary>
    public void LeaveOneOut(ReadOnlySpan<double> values, Span<double> predictions)
    {
        _factor.Solve(values, predictions);
        ReadOnlySpan<double> diagonal = _factor.Diagonal;
        for (int i = 0; i < diagonal.Length; i++) predictions[i] = diagonal[i] > 0 ? values[i] - predictions[i] / diagonal[i] : values[i];
    }

    /// <summary>Sets the values from which it predicts. The trend's part of the sum over the points becomes one polynomial.</summary>
    public void Condition(ReadOnlySpan<double> values)
    {
        Span<double> alpha = Buffers.Take(ref _alpha, PaddedCount);
        _amplitude = _factor.Solve(values, alpha) / Count;
        ReadOnlySpan<Sixteen> weights = Sixteen.Of(alpha);
        ReadOnlySpan<Sixteen> blocks = Sixteen.Of(_blocks);
        _constant = 0;
        foreach (double value in alpha) _constant += value;
        for (int d = 0; d < _dimensions; d++)
        {
            Sixteen slope = 0.0;
            for (int block = 0; block < weights.Length; block++) slope += weights[block] * blocks[block * _dimensions + d];
            _slopes[d] = kernel.Slopes * slope.Total();
            _squares[d] = (kernel.Squares + kernel.Pairs) * Moment(weights, d, d);
            for (int e = 0; e < d && kernel.Pairs > 0; e++) _pairs[d * _dimensions + e] = 2 * kernel.Pairs * Moment(weights, d, e);
        }
    }

    /// <summary>The mean at sixteen points.</summary>
    public Sixteen Predict(ReadOnlySpan<Sixteen> coordinates)
    {
        Span<Sixteen> stretched = _stretched;
        for (int d = 0; d < stretched.Length; d++) stretched[d] = coordinates[d] * kernel.Weights[d];
        return Detail(stretched) * kernel.Local + Trend(coordinates);
    }

    /// <summary>The standard deviation of the mean at one point.</summary>
    public double Doubt(ReadOnlySpan<double> point)
    {
        double dot = Vectors.Dot(point, point);
        double fourth = 0;
        foreach (double value in point) fourth += value * value * value * value;
        double prior = kernel.Local + 1 + kernel.Slopes * dot + kernel.Squares * fourth + kernel.Pairs * dot * dot;
        return Math.Sqrt(_amplitude * Math.Max(0, prior - _factor.SquaredLength(CovariancesWith(point, Count))));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Sixteen Detail(ReadOnlySpan<Sixteen> stretched)
    {
        Sixteen sum = 0.0;
        ReadOnlySpan<double> alpha = _alpha.AsSpan(0, Count);
        for (int i = 0; i < alpha.Length; i++)
        {
            ReadOnlySpan<double> row = _rows.AsSpan(i * stretched.Length, stretched.Length);
            Sixteen distance = 1.0;
            for (int d = 0; d < stretched.Length; d++)
            {
                Sixteen gap = stretched[d] - row[d];
                distance += gap * gap;
            }

            sum += alpha[i] / distance;
        }

        return sum;
    }

    private Sixteen Trend(ReadOnlySpan<Sixteen> coordinates)
    {
        Sixteen sum = _constant;
        for (int d = 0; d < coordinates.Length; d++)
        {
            Sixteen slope = coordinates[d] * _squares[d] + _slopes[d];
            for (int e = 0; e < d && _pairs.Length > 0; e++) slope += coordinates[e] * _pairs[d * _dimensions + e];
            sum += slope * coordinates[d];
        }

        return sum;
    }

    /// <summary>Σ αᵢ times the product of two coordinates of point i.</summary>
    private double Moment(ReadOnlySpan<Sixteen> alpha, int d, int e)
    {
        ReadOnlySpan<Sixteen> blocks = Sixteen.Of(_blocks);
        Sixteen sum = 0.0;
        for (int block = 0; block < alpha.Length; block++)
            sum += alpha[block] * blocks[block * _dimensions + d] * blocks[block * _dimensions + e];
        return sum.Total();
    }

    /// <summary>The kernel between a point and each of the first so many that are stored.</summary>
    private Span<double> CovariancesWith(ReadOnlySpan<double> point, int count)
    {
        int blocks = (count + Lanes - 1) / Lanes;
        Span<double> covariances = Buffers.Take(ref _covariances, blocks * Lanes);
        for (int block = 0; block < blocks; block++)
        {
            ReadOnlySpan<Sixteen> others = Sixteen.Of(_blocks).Slice(block * _dimensions, _dimensions);
            Sixteen distance = 1.0;
            for (int d = 0; d < others.Length; d++)
            {
                Sixteen gap = (others[d] - point[d]) * kernel.Weights[d];
                distance += gap * gap;
            }

            Sixteen dot = 0.0;
            Sixteen squares = 0.0;
            for (int d = 0; d < others.Length; d++)
            {
                Sixteen product = others[d] * point[d];
                dot += product;
                squares += product * product;
            }

            Sixteen trend = (dot * kernel.Pairs + kernel.Slopes) * dot + squares * kernel.Squares + 1.0;
            Sixteen.Of(covariances)[block] = kernel.Local / distance + trend;
        }

        return covariances;
    }
}
