using BenchmarkDotNet.Attributes;

namespace ParetoGate.Benchmarks;

/// <summary>Survival's two steps on uniform points, with warm buffers as in a run.</summary>
public class SortingBenchmarks
{
    private readonly NondominatedSorter _sorter = new();
    private readonly CrowdingDistance _crowding = new();
    private Front _points;
    private int[] _ranks, _everyone;
    private double[] _distances;

    [Params(200, 2_000)]
    public int Points { get; set; }

    [Params(2, 3, 5)]
    public int Objectives { get; set; }

    [GlobalSetup]
    public void Setup() => (_points, _ranks, _everyone, _distances) =
        (Workloads.Cloud(Points, Objectives), new int[Points], [.. Enumerable.Range(0, Points)], new double[Points]);

    [Benchmark]
    public int Ranks() => _sorter.Rank(_points.Values, Objectives, _ranks);

    [Benchmark]
    public void Crowding() => _crowding.Assign(_points.Values, Objectives, _everyone, _distances);
}
