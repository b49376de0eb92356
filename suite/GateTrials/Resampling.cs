using ParetoGate.Experiments;
using ParetoGate.Regression;

namespace ParetoGate.GateTrials;

/// <summary>False alarms, and the smallest loss seen, from baselines and later runs drawn out of one pool of real runs.</summary>
internal sealed class Resampling
{
    private const int PoolSeeds = 84, Seeds = 21, Trials = 200, AllowedAlarms = 2, LossTrials = 20;

    private static readonly double[] Rises = [0.04, 0.06, 0.1, 0.2];

    private readonly CaseSample[] _pool;
    private readonly Judge _judge;

    /// <summary>The pool is kept in artifacts/ as baselines, so only the cases whose bits have changed are run again.</summary>
    public Resampling(string root)
    {
        Case[] cases = [.. RegressionCases.All.Select(@case => (@case with { Seeds = PoolSeeds }).ToCase())];
        var suite = new GateSuite(cases, Path.Combine(root, "artifacts", "gate-pool"), new GateOptions(), allSeeds: false);
        Workers.ForEach(cases, Environment.ProcessorCount, @case =>
        {
            (CaseSample? stored, CaseSample fresh) = suite.Pair(@case);
            if (fresh.Error is not null) throw new InvalidOperationException($"{@case.Name}: {fresh.Error}");
            if (stored?.Runs != fresh.Runs) AtomicFile.Write(suite.PathOf(@case), BaselineFile.Format(fresh));
        });
        _pool = Array.ConvertAll(cases, @case => suite.Pair(@case).After);
        _judge = new Judge(new GateOptions(), cases.Length, cases.DistinctBy(@case => @case.Label).Count(), Draw(_pool, 0).Before);
    }

    public bool Measure()
    {
        Finding[][] alarms = new Finding[Trials][];
        Workers.ForEach(Enumerable.Range(0, Trials), Environment.ProcessorCount, trial =>
        {
            (CaseSample[] before, CaseSample[] after) = Draw(_pool, trial);
            alarms[trial] = [.. Judge.Compare(before, after, new GateOptions()).Where(finding => finding.Fails)];
        });
        int failed = alarms.Count(findings => findings.Length > 0);
        Console.WriteLine($"False alarms: the suite of {_pool.Length} cases failed {failed} times in {Trials}.");
        foreach (Finding alarm in alarms.SelectMany(findings => findings)) Console.WriteLine($"  {alarm}");

        Console.WriteLine($"\nA rise of the distance in all of an algorithm's cases: times caught in {LossTrials}.\n");
        Console.WriteLine($"| Algorithm | Cases | {string.Join(" | ", Rises.Select(rise => $"{100 * rise}%"))} |\n|---|---|{string.Concat(Rises.Select(_ => "---|"))}");
        foreach (IGrouping<string, CaseSample> own in _pool.GroupBy(sample => sample.Label))
            Console.WriteLine($"| {own.Key} | {own.Count()} | {string.Join(" | ", Rises.Select(rise => TimesCaught([.. own], rise)))} |");

        double[] smallest = [.. _pool.Where(sample => !sample.IsDeterministic).Select(SmallestRiseSeen).Order()];
        string Percent(double probability) => $"{100 * Quantiles.OfSorted(smallest, probability):F0}%";
        Console.WriteLine($"\nThe rise in one case alone that is caught half the time: {Percent(0.25)}, {Percent(0.5)} and {Percent(0.75)} at the quartiles of the cases.");
        return failed <= AllowedAlarms;
    }

    /// <summary>Two disjoint sets of seeds, the same in every case as they would be in the suite.</summary>
    private static (CaseSample[] Before, CaseSample[] After) Draw(CaseSample[] pool, int trial)
    {
        int[] seeds = [.. Enumerable.Range(0, PoolSeeds)];
        new Rng(trial).Shuffle<int>(seeds);
        CaseSample[] Side(int[] chosen) =>
            Array.ConvertAll(pool, s => s.IsDeterministic ? s : s with { Runs = Array.ConvertAll(chosen, k => s.Runs[k]) });
        return (Side(seeds[..Seeds]), Side(seeds[Seeds..(2 * Seeds)]));
    }

    /// <summary>Raises the first indicator only, so the hypervolume gives no help.</summary>
    private static CaseSample Raised(CaseSample sample, double rise) =>
        sample with { Runs = [.. sample.Runs.Select(run => run with { Values = [run.Values[0] * (1 + rise), .. run.Values[1..]] })] };

    private int TimesCaught(CaseSample[] cases, double rise) => Enumerable.Range(0, LossTrials).AsParallel().Count(trial =>
    {
        (CaseSample[] before, CaseSample[] after) = Draw(cases, trial);
        return _judge.Compare(before, Array.ConvertAll(after, sample => Raised(sample, rise)))
            .Any(finding => finding.Verdict == Verdict.Regressed);
    });

    private double SmallestRiseSeen(CaseSample sample) => Quantiles.Median(Enumerable.Range(0, 5).Select(trial =>
    {
        (CaseSample[] before, CaseSample[] after) = Draw([sample], trial);
        double rise = 0.05;
        while (rise < 1000 && _judge.OfCase(before[0], Raised(after[0], rise)).Verdict != Verdict.Regressed) rise *= 1.2;
        return rise;
    }));
}
