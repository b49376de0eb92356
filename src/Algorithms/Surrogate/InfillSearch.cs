namespace ParetoGate.Algorithms;

/// <summary>Searches the models for the next point: the least expected violation wins, and then the greatest gain to the front.</summary>
/// <remarks>It varies the front's points to find the six best candidates, and then varies those.</remarks>
internal sealed class InfillSearch(ModelSpace space, History history, Forecast forecast, EqualitySurface surface, Rng random)
{
    private const int Leaders = 6;
    private const int FewestParents = 5;
    private const int WideRounds = 8;
    private const int NarrowRounds = 20;

    /// <summary>A candidate is refused if it is nearer to another point than this share of what the parents span.</summary>
    private const double Near = 0.002;

    private readonly CandidateMoves _moves = new(space, random);
    private readonly ExpectedFront _front = new(forecast.ObjectiveCount);
    private readonly PointBlock _block = new(space);
    private readonly double[] _objectives = new double[forecast.ObjectiveCount * PointBlock.Size];
    private readonly double[] _violations = new double[PointBlock.Size];
    private readonly double[] _gains = new double[PointBlock.Size];
    private readonly double[] _coordinates = new double[space.Dimensions];
    private readonly double[] _nearSquared = new double[space.Views];
    private readonly List<double[]> _parents = [];
    private readonly List<double[]> _leaders = [];
    private readonly List<(double Violation, double Loss)> _scores = [];

    /// <summary>The coordinates of the evaluated points and of those in the batch.</summary>
    private readonly List<double[][]> _taken = [];

    private double _optimism;

    public void BeginBatch()
    {
        _front.Clear();
        foreach (Observation point in history.Front) _front.Add(forecast.ScaledObjectives(point));
        _taken.Clear();
        _taken.AddRange(history.All.Select(point => point.Coordinates));

        List<Observation> parents = [.. history.Front, .. NextBest(FewestParents - history.Front.Count)];
        _parents.Clear();
        _parents.AddRange(parents.Select(point => point.X));
        for (int view = 0; view < space.Views; view++) _nearSquared[view] = Near * Near * SquaredSpan(parents, view);
        _moves.Reach = Math.Min(1, Math.Sqrt(SquaredSpan(parents, 0) / (4 * space.Dimensions)));
    }

    /// <summary>The best new point that it finds; null if every candidate was taken.</summary>
    public double[]? Next()
    {
        if (space.Free.Length == 0) return null;
        _optimism = 0;
        _leaders.Clear();
        _scores.Clear();
        int economy = history.HasForgotten ? 4 : 1;
        for (int round = 0; round < WideRounds / economy; round++) Round(_parents);
        for (int round = 0; round < NarrowRounds / economy && _leaders.Count > 0; round++) Round(_leaders);
        return _leaders.FirstOrDefault();
    }

    /// <summary>Takes a point of the batch to be as predicted, so that the next ones go elsewhere.</summary>
    public void Expect(double[] x)
    {
        _block.Fill(x);
        _taken.Add(_block.CoordinatesOf(0));
        Array.Clear(_violations);
        forecast.AddViolations(_block, _violations, 0);
        if (_violations[0] > 0) return;
        forecast.PredictObjectives(_block, _objectives, _optimism);
        _front.Add([.. Enumerable.Range(0, forecast.ObjectiveCount).Select(j => _objectives[j * PointBlock.Size])]);
    }

    private static double SquaredSpan(List<Observation> points, int view)
    {
        double[] least = [.. points[0].Coordinates[view]];
        double[] most = [.. least];
        foreach (Observation point in points)
        {
            for (int d = 0; d < least.Length; d++)
            {
                least[d] = Extremes.Min(point.Coordinates[view][d], least[d]);
                most[d] = Extremes.Max(point.Coordinates[view][d], most[d]);
            }
        }

        return Vectors.SquaredDistance(least, most);
    }

    /// <summary>The best points that are not on the front.</summary>
    private IEnumerable<Observation> NextBest(int count)
    {
        if (count <= 0) return [];
        List<(Observation Point, double Violation, double Gain)> ranked = [];
        foreach (Observation[] chunk in history.Usable.Except(history.Front).Chunk(PointBlock.Size))
        {
            for (int lane = 0; lane < chunk.Length; lane++)
            {
                double[] scaled = forecast.ScaledObjectives(chunk[lane]);
                for (int j = 0; j < scaled.Length; j++) _objectives[j * PointBlock.Size + lane] = scaled[j];
            }

            _front.Gains(Sixteen.Of(_objectives), _gains);
            ranked.AddRange(chunk.Select((point, lane) => (point, forecast.ScaledViolation(point), _gains[lane])));
        }

        return ranked.OrderBy(entry => entry.Violation).ThenByDescending(entry => entry.Gain).Take(count).Select(entry => entry.Point);
    }

    private void Round(List<double[]> sources)
    {
        for (int lane = 0; lane < PointBlock.Size; lane++)
            _moves.Vary(_moves.AnyOf(sources), lane % 2 == 0 ? sources : _parents, _block.Point(lane));
        _block.Encode();

        Array.Clear(_violations);
        surface.Project(_block, _violations);
        forecast.PredictObjectives(_block, _objectives, _optimism);
        _front.Gains(Sixteen.Of(_objectives), _gains);

        // The constraints' models are spared if no candidate could be a leader even when feasible.
        if (_scores.Count == Leaders && _scores[^1].Violation == 0 && -_gains.Max() >= _scores[^1].Loss) return;
        forecast.AddViolations(_block, _violations, 0);
        for (int lane = 0; lane < PointBlock.Size; lane++) Offer(lane);
    }

    private void Offer(int lane)
    {
        (double Violation, double Loss) score = (_violations[lane], -_gains[lane]);
        if (double.IsNaN(score.Violation + score.Loss)) return;
        int place = _scores.Count;
        while (place > 0 && score.CompareTo(_scores[place - 1]) < 0) place--;
        bool isRepeat = place > 0 && score == _scores[place - 1];
        if (place == Leaders || isRepeat || IsTaken(lane)) return;

        _leaders.Insert(place, _block.Point(lane).ToArray());
        _scores.Insert(place, score);
        if (_leaders.Count <= Leaders) return;
        _leaders.RemoveAt(Leaders);
        _scores.RemoveAt(Leaders);
    }

    /// <summary>Whether a candidate has been evaluated, or is near to an earlier point in every view.</summary>
    private bool IsTaken(int lane)
    {
        _block.ReadCoordinates(lane, 0, _coordinates);
        foreach (double[][] other in _taken)
        {
            double gap = _coordinates[0] - other[0][0];
            if (gap * gap > _nearSquared[0] || Vectors.SquaredDistance(_coordinates, other[0]) > _nearSquared[0]) continue;
            if (Vectors.SquaredDistance(_block.CoordinatesOf(lane)[^1], other[^1]) <= _nearSquared[^1]) return true;
        }

        return history.HasForgotten && history.Contains(_block.Point(lane));
    }
}
