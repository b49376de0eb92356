using ParetoGate.Algorithms;

namespace ParetoGate.Benchmarks;

/// <summary>Every other general method: all but those for aspiration points, and the surrogate, which is for far smaller budgets.</summary>
/// <param name="scores">Their scores.</param>
/// <param name="seeds">The seeds, from 1, of which the median counts.</param>
/// <param name="screens">Whether to give the later seeds only to the rivals that came near the best on one of the first three.</param>
internal sealed class Rivals(Scores scores, int seeds, bool screens)
{
    private const int ScreeningSeeds = 3;
    private const double Near = 1.1;

    private static readonly string[] LeftOut = ["auto", "surrogate", "r-nsga2", "rds", "rds-nsga2", "wasf-ga"];

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }

    /// <summary>The rival with the least median score.</summary>
    public (string Name, double Score) BestOn(Trial trial, int budget, bool withJacobians)
    {
        IEnumerable<double> First(int count, Algorithm rival) =>
            Enumerable.Range(1, Math.Min(count, seeds)).Select(seed => scores.Of(rival, trial, budget, withJacobians, seed));

        Algorithm[] rivals = [.. AlgorithmCatalogue.All.Where(rival => !LeftOut.Contains(rival.Name) && Takes(rival, trial))];
        double bar = screens ? Near * rivals.Min(rival => Median(First(ScreeningSeeds, rival))) : double.PositiveInfinity;
        return rivals
            .Where(rival => First(ScreeningSeeds, rival).Min() <= bar)
            .Select(rival => (rival.Name, Score: Median(First(seeds, rival))))
            .MinBy(rival => rival.Score);
    }

    private static bool Takes(Algorithm algorithm, Trial trial) => algorithm.RefusalOf(trial.Problem, new RunOptions()) is null;
}
