namespace ParetoGate.Algorithms;

/// <summary>Keeps the model of one objective or inequality up with the history.</summary>
/// <remarks>
/// Many outputs are cut off below: a constraint that is 0 wherever it is met, or a total violation as an objective. The model then learns
/// from the values above the cut, where the function is smooth, and a point on the cut joins only if the model puts it above.
/// </remarks>
internal sealed class OutputLearner(ModelSpace space, OutputModel model, Func<Observation, double> read, bool isConstraint)
{
    private const int PinningRounds = 6;

    private readonly PointBlock _block = new(space);

    /// <summary>The points on the cut that are not in the model.</summary>
    private readonly List<Observation> _onCut = [];

    private int _edition = -1;
    private int _taken;

    public OutputModel Model => model;

    /// <summary>Whether the output seems to be cut off at 0.</summary>
    public bool IsCut { get; private set; }

    /// <summary>A value that is too large to work with is brought in.</summary>
    public double ValueAt(Observation point) => Math.Clamp(read(point), -1e300, 1e300);

    public double[] ValuesAt(List<Observation> points) => [.. points.Select(ValueAt)];

    /// <summary>The model's scaled predictions at evaluated points.</summary>
    public double[] PredictAt(List<Observation> points)
    {
        double[] predictions = new double[points.Count + PointBlock.Size];
        for (int first = 0; first < points.Count; first += PointBlock.Size)
        {
            for (int lane = 0; lane < PointBlock.Size; lane++) points[(first + lane) % points.Count].X.CopyTo(_block.Point(lane));
            _block.Encode();
            model.Predict(_block, predictions.AsSpan(first, PointBlock.Size));
        }

        return predictions[..points.Count];
    }

    /// <param name="points">Those of the last call and more, unless the edition has changed.</param>
    /// <param name="values">The output at each.</param>
    /// <param name="edition">The history's.</param>
    /// <param name="retunes">Whether the kernel is due to be tuned.</param>
    public void Fit(List<Observation> points, double[] values, int edition, bool retunes)
    {
        bool isCut = LooksCut(values);
        retunes |= _edition < 0 || isCut && !IsCut;
        if (retunes || edition != _edition || isCut != IsCut)
        {
            model.Clear();
            _onCut.Clear();
            _taken = 0;
        }

        IsCut = isCut;
        _edition = edition;
        double[] above = isCut ? Array.FindAll(values, value => value > 0) : [];
        bool canExtrapolate = above.Length > space.Dimensions + 1 && above.Min() < above.Max();
        for (; _taken < points.Count; _taken++)
        {
            if (!isCut || values[_taken] > 0) model.Add(points[_taken], values[_taken]);
            else if (canExtrapolate) _onCut.Add(points[_taken]);
            else model.Add(points[_taken], isConstraint ? -Median.Of(above) : 0);
        }

        if (retunes) model.Tune();
        model.Fit();
        for (int round = 0; round < PinningRounds && TryPin(1 << round); round++) model.Fit();
    }

    private bool LooksCut(double[] values)
    {
        double[] low = Array.FindAll(values, value => value <= 0);
        if (low.Length < 2 || low.Length == values.Length) return false;
        return Array.TrueForAll(low, value => value == low[0]) && (isConstraint || low[0] == 0);
    }

    /// <summary>Adds the points on the cut that the model has most wrong, each as far below the cut as it was put above.</summary>
    private bool TryPin(int most)
    {
        double[] predictions = PredictAt(_onCut);
        int[] wrong = [.. Enumerable.Range(0, _onCut.Count).Where(i => predictions[i] > 0).OrderByDescending(i => predictions[i]).Take(most)];
        foreach (int i in wrong) model.Add(_onCut[i], -Math.Min(predictions[i], 1) * model.Scale);
        foreach (int i in wrong.OrderDescending()) _onCut.RemoveAt(i);
        return wrong.Length > 0;
    }
}
