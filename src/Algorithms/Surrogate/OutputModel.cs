using System.Runtime.InteropServices;

namespace ParetoGate.Algorithms;

/// <summary>
/// The model of one output: a Gaussian process, with the view of the variables and the scale of the values that predict best
/// when each point in turn is left out.
/// </summary>
internal sealed class OutputModel(ModelSpace space, CovarianceTuner tuner, Rng random)
{
    private const int TuningSample = 80;

    /// <summary>The tuning also starts from a rough kernel, since from a smooth one ripples pass for noise.</summary>
    private const double Rough = 5;

    private readonly Covariance[] _kernels = [.. Enumerable.Repeat(Covariance.Guess(space.Dimensions, 1), space.Views)];
    private readonly List<Observation> _points = [];
    private readonly List<double> _values = [];
    private GaussianProcess? _process;
    private Warp _warp;
    private int _view;
    private double[] _warped = [];
    private double[] _leftOut = [];

    /// <summary>The value near which errors matter most: the best of an objective, or a constraint's 0.</summary>
    public double Origin { get; set; }

    /// <summary>The unit of predictions, and the distance from the origin beyond which errors matter less.</summary>
    public double Scale { get; set; } = 1;

    public bool MayMirror { get; init; } = true;

    /// <summary>Whether the values are modelled only as they are, with no logarithm.</summary>
    public bool IsStraight { get; init; }

    public int Count => _points.Count;

    public void Clear()
    {
        _points.Clear();
        _values.Clear();
        _process = null;
    }

    /// <summary>Adds a value for the next <see cref="Fit"/>.</summary>
    public void Add(Observation point, double value)
    {
        _points.Add(point);
        _values.Add(value);
    }

    /// <summary>Chooses the kernel and the view afresh.</summary>
    public void Tune()
    {
        int[] sample = [.. Enumerable.Range(0, Count)];
        random.Shuffle(sample.AsSpan());
        sample = [.. sample.Take(TuningSample)];

        double leastError = double.NaN;
        for (int view = 0; view < space.Views; view++)
        {
            double[] warped = Warped(BestWarp(Build(_kernels[view], view)).Warp).ToArray();
            tuner.Load(Array.ConvertAll(sample, i => _points[i].Coordinates[view]), Array.ConvertAll(sample, i => warped[i]));
            GaussianProcess onward = Build(tuner.Tune(_kernels[view]), view);
            GaussianProcess rough = Build(tuner.Tune(Covariance.Guess(space.Dimensions, Rough)), view);
            double onwardError = BestWarp(onward).Error;
            double roughError = BestWarp(rough).Error;
            (GaussianProcess process, double error) = roughError < onwardError ? (rough, roughError) : (onward, onwardError);
            _kernels[view] = process.Kernel;
            if (error >= leastError) continue;
            leastError = error;
            _process = process;
            _view = view;
        }
    }

    /// <summary>Takes in the values added since last time.</summary>
    public void Fit()
    {
        _process ??= new GaussianProcess(_kernels[_view]);
        while (_process.Count < Count) _process.Add(_points[_process.Count].Coordinates[_view]);
        _warp = BestWarp(_process).Warp;
        _process.Condition(Warped(_warp));
    }

    /// <summary>Writes the predictions for a block, from the origin and in units of the scale.</summary>
    /// <param name="block">The points.</param>
    /// <param name="predictions">Room for sixteen.</param>
    /// <param name="optimism">The standard deviations by which each is lowered. Any but 0 costs several times as much.</param>
    public void Predict(PointBlock block, Span<double> predictions, double optimism = 0)
    {
        ref Sixteen all = ref Sixteen.Of(predictions)[0];
        all = _process!.Predict(block.View(_view));
        if (optimism != 0)
        {
            Span<double> point = stackalloc double[space.Dimensions];
            for (int lane = 0; lane < PointBlock.Size; lane++)
            {
                block.ReadCoordinates(lane, _view, point);
                predictions[lane] -= Math.Sign(_warp.Unit) * optimism * _process.Doubt(point);
            }
        }

        _warp.Undo(predictions);
        all = (all - Origin) / Scale;
    }

    private GaussianProcess Build(Covariance kernel, int view)
    {
        var process = new GaussianProcess(kernel);
        foreach (Observation point in _points) process.Add(point.Coordinates[view]);
        return process;
    }

    private Span<double> Warped(Warp warp)
    {
        Span<double> warped = Buffers.Take(ref _warped, (Count + PointBlock.Size - 1) / PointBlock.Size * PointBlock.Size);
        _values.CopyTo(warped);
        warped[Count..].Fill(warp.Centre);
        warp.Apply(warped);
        return warped;
    }

    private (Warp Warp, double Error) BestWarp(GaussianProcess process)
    {
        (Warp Warp, double Error) best = default;
        foreach ((int index, Warp warp) in Warp.For(CollectionsMarshal.AsSpan(_values), MayMirror).Take(IsStraight ? 1 : int.MaxValue).Index())
        {
            Span<double> leftOut = Buffers.Take(ref _leftOut, process.PaddedCount);
            process.LeaveOneOut(Warped(warp), leftOut);
            warp.Undo(leftOut);
            double error = 0;
            for (int i = 0; i < Count; i++) error += Math.Abs(Squashed(leftOut[i]) - Squashed(_values[i]));
            if (index == 0 || error < best.Error) best = (warp, error);
        }

        return best;
    }

    private double Squashed(double value) => (value - Origin) / (Scale + Math.Abs(value - Origin));
}
