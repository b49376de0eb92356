namespace ParetoGate.Algorithms;

/// <summary>One run of <see cref="Auto"/>, from its starts to its notes.</summary>
internal sealed class AutoSearch(Run run, Auto options)
{
    private const int RandomStarts = 40;

    /// <summary>Supplied starts are joined by a few random ones, since breeding needs differences.</summary>
    private const int FewestRandomStarts = 8;

    private readonly SearchSpace _space = new(run);
    private readonly Findings _findings = new(run, options.Points);
    private readonly int _grain = options.BatchSize ?? 1;

    public Population Solve()
    {
        EqualityKeeper.Join(run);
        if (run.Options.Start != Start.Random) Take(run.Start(0));
        if (_space.Free.Length == 0)
        {
            if (_findings.Archive.Count == 0) Evaluate(RandomPoints(1));
            return _findings.Result();
        }

        Evaluate(RandomPoints(Filled(run.Evaluations == 0 ? RandomStarts : FewestRandomStarts)));

        // A model that fails nearly everywhere most often works about the middle of its ranges.
        for (int round = 0; _findings.Archive.Count == 0 && !run.IsFinished; round++)
            Evaluate(RandomPoints(Filled(HybridLoop.UsualBatch), share: 1.0 / (1 << (round % 10))));

        if (run.IsFinished) return _findings.Result();
        var loop = new HybridLoop(run, _space, _findings, _grain);
        while (!run.IsFinished)
        {
            loop.Advance();
            _findings.Report();
        }

        return _findings.Result();
    }

    private int Filled(int count) => (count + _grain - 1) / _grain * _grain;

    private Population RandomPoints(int count, double share = 1)
    {
        var points = new Population(run.Problem, count);
        while (points.Count < count) _space.AddRandom(points, run.Random, share);
        return points;
    }

    private void Evaluate(Population points)
    {
        run.Evaluate(points);
        Take(points);
    }

    private void Take(Population evaluated)
    {
        _findings.AddAll(evaluated);
        _findings.Report();
    }
}
