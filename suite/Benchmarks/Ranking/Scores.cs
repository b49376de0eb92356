namespace ParetoGate.Benchmarks;

/// <summary>The rivals' scores, each worked out once and, if a file is given, kept there for the next time.</summary>
internal sealed class Scores
{
    private readonly Dictionary<string, (double Score, bool UsedJacobians)> _known = [];
    private readonly string? _path;

    public Scores(string? path)
    {
        _path = path;
        foreach (string line in File.Exists(path) ? File.ReadLines(path) : [])
        {
            if (line.Split('\t') is [string key, string score, string used]) _known[key] = (Numbers.Parse(score, path!), used == "True");
        }
    }

    /// <summary>A run that took no Jacobian would be the same without them, and is not repeated.</summary>
    public double Of(Algorithm algorithm, Trial trial, int budget, bool withJacobians, int seed)
    {
        (double score, bool usedJacobians) = Find(algorithm, trial, budget, withJacobians: true, seed);
        return withJacobians || !usedJacobians ? score : Find(algorithm, trial, budget, withJacobians: false, seed).Score;
    }

    private (double Score, bool UsedJacobians) Find(Algorithm algorithm, Trial trial, int budget, bool withJacobians, int seed)
    {
        string key = $"{algorithm.Name} {trial.Name} {budget} {withJacobians} {seed}";
        if (_known.TryGetValue(key, out (double, bool) known)) return known;
        Result result = trial.Solve(algorithm, budget, withJacobians, seed);
        (double Score, bool UsedJacobians) found = _known[key] = (trial.Score(result.Front), result.Jacobians > 0);
        if (_path is not null) File.AppendAllText(_path, $"{key}\t{Numbers.Format(found.Score)}\t{found.UsedJacobians}\n");
        return found;
    }
}
