namespace ParetoGate.Algorithms;

/// <summary>What the models expect of new points: their objectives, scaled to the front, and how far they are from being feasible.</summary>
internal sealed class Forecast
{
    /// <summary>More inequalities than this are modelled in this many groups of neighbours, each by its largest value.</summary>
    private const int MostGroups = 32;

    private readonly ModelSpace _space;
    private readonly History _history;
    private readonly Rng _random;
    private readonly CovarianceTuner _tuner = new();
    private readonly OutputLearner[] _objectives;
    private readonly OutputLearner[] _inequalities;
    private readonly OutputLearner _failures;

    /// <summary>Which constraints are left to the <see cref="EqualitySurface"/>.</summary>
    private readonly bool[] _isEquality;

    /// <summary>The inequalities that have been violated. The others need no model yet.</summary>
    private readonly List<OutputLearner> _binding = [];

    private bool _hasFailures;

    public Forecast(Problem problem, ModelSpace space, History history, Rng random)
    {
        _space = space;
        _history = history;
        _random = random;
        _isEquality = new bool[problem.ConstraintCount];
        _objectives = [.. Enumerable.Range(0, problem.ObjectiveCount).Select(j => Learner(point => point.F[j], isConstraint: false))];
        int groupSize = Math.Max(1, (problem.InequalityCount + MostGroups - 1) / MostGroups);
        IEnumerable<int[]> groups = Enumerable.Range(0, problem.InequalityCount).Chunk(groupSize);
        _inequalities = [.. groups.Select(group => Learner(point => Largest(group, point), isConstraint: true))];
        var risk = new OutputModel(space, _tuner, random) { IsStraight = true };
        _failures = new OutputLearner(space, risk, point => point.HasFailed ? 2 : 1, isConstraint: false);
    }

    public int ObjectiveCount => _objectives.Length;

    public void Fit(bool retunes, IEnumerable<Equality> equalities)
    {
        foreach (Equality equality in equalities) _isEquality[equality.Constraint] = true;
        for (int j = 0; j < _objectives.Length; j++) FitObjective(j, retunes);

        _binding.Clear();
        foreach (OutputLearner inequality in _inequalities)
        {
            double[] values = inequality.ValuesAt(_history.Usable);
            if (!Array.Exists(values, value => value > 0)) continue;
            inequality.Model.Scale = UsualDistance(values, 0);
            inequality.Fit(_history.Usable, values, _history.Edition, retunes);
            _binding.Add(inequality);
        }

        _hasFailures = _history.Usable.Count < _history.All.Count;
        if (_hasFailures) FitFailures(retunes);
    }

    /// <summary>An evaluated point's objectives on the scale of the predictions.</summary>
    public double[] ScaledObjectives(Observation point)
    {
        double[] scaled = new double[_objectives.Length];
        for (int j = 0; j < scaled.Length; j++) scaled[j] = (point.F[j] - _objectives[j].Model.Origin) / _objectives[j].Model.Scale;
        return scaled;
    }

    /// <summary>How far an evaluated point is from meeting the inequalities, on the scale of the predictions.</summary>
    public double ScaledViolation(Observation point) => _binding.Sum(each => Math.Max(0, each.ValueAt(point)) / each.Model.Scale);

    /// <summary>Writes sixteen predictions for each objective.</summary>
    public void PredictObjectives(PointBlock block, Span<double> objectives, double optimism)
    {
        for (int j = 0; j < _objectives.Length; j++)
        {
            Span<double> predictions = objectives.Slice(j * PointBlock.Size, PointBlock.Size);
            OutputModel model = _objectives[j].Model;
            model.Predict(block, predictions, optimism);
            if (_objectives[j].IsCut) Sixteen.Of(predictions)[0] = Sixteen.Max(-model.Origin / model.Scale, Sixteen.Of(predictions)[0]);
        }
    }

    /// <summary>Adds to each point's violation what it is expected to miss the inequalities by, and any likelihood of failing.</summary>
    public void AddViolations(PointBlock block, Span<double> violations, double optimism)
    {
        Span<double> predictions = stackalloc double[PointBlock.Size];
        ref Sixteen sum = ref Sixteen.Of(violations)[0];
        foreach (OutputLearner inequality in _binding)
        {
            inequality.Model.Predict(block, predictions, optimism);
            sum += Sixteen.Max(0.0, Sixteen.Of(predictions)[0]);
        }

        if (!_hasFailures) return;
        _failures.Model.Predict(block, predictions);
        sum += Sixteen.Max(0.0, Sixteen.Of(predictions)[0]);
    }

    /// <summary>The median distance of the values from an origin or, if that is 0, the largest.</summary>
    public static double UsualDistance(double[] values, double origin)
    {
        double[] distances = Array.ConvertAll(values, value => Math.Abs(value - origin));
        double median = Median.Of(distances);
        return median > 0 ? median : distances.Max() > 0 ? distances.Max() : 1;
    }

    private OutputLearner Learner(Func<Observation, double> read, bool isConstraint) =>
        new(_space, new OutputModel(_space, _tuner, _random) { MayMirror = isConstraint }, read, isConstraint);

    private double Largest(int[] group, Observation point)
    {
        double largest = double.NegativeInfinity;
        foreach (int k in group) largest = _isEquality[k] ? largest : Math.Max(largest, point.G[k]);
        return largest;
    }

    /// <summary>The front runs from 0 to 1 in the scaled objective, unless it has too few points to show its range.</summary>
    private void FitObjective(int j, bool retunes)
    {
        OutputLearner objective = _objectives[j];
        double[] values = objective.ValuesAt(_history.Usable);
        double[] onFront = objective.ValuesAt(_history.Front);
        double origin = onFront.Length > 0 ? onFront.Min() : values.Min();
        double range = onFront.Length > 0 ? onFront.Max() - origin : 0;
        objective.Model.Origin = origin;
        objective.Model.Scale = onFront.Length > _objectives.Length && range > 0 ? range : Math.Max(range, UsualDistance(values, origin));
        objective.Fit(_history.Usable, values, _history.Edition, retunes);
    }

    /// <summary>
    /// Failure is modelled like any output, so that it shows which variables matter. Where it strikes at random, the model is as high
    /// at the points that worked as anywhere, and only a clearly higher risk counts.
    /// </summary>
    private void FitFailures(bool retunes)
    {
        OutputModel model = _failures.Model;
        model.Origin = 1;
        _failures.Fit(_history.All, _failures.ValuesAt(_history.All), _history.Edition, retunes);
        double[] risks = _failures.PredictAt(_history.Usable);
        model.Origin = 1 + Math.Max(0.35, Median.Of(risks) + 0.15);
    }
}
