using BenchmarkDotNet.Attributes;
using ParetoGate.Algorithms;

namespace ParetoGate.Benchmarks;

/// <summary>The linear program of the steepest common descent direction, on uniform Jacobians. The time is for one program.</summary>
public class DirectionBenchmarks
{
    private const int Cases = 32;

    private SteepestDirection _direction;
    private double[] _x, _jacobians;

    [Params(30, 200)]
    public int Variables { get; set; }

    [Params(2, 3, 5)]
    public int Objectives { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Box box = Box.Uniform(Variables, -1, 1);
        double[] rows = Workloads.Uniform(box, 1 + Cases * Objectives);
        (_direction, _x, _jacobians) = (new SteepestDirection(box), rows[..Variables], rows[Variables..]);
    }

    [Benchmark(OperationsPerInvoke = Cases)]
    public double Find()
    {
        int size = Objectives * Variables;
        double sum = 0;
        for (int k = 0; k < Cases; k++) sum += _direction.Find(_jacobians.AsSpan(k * size, size), SteepestDirection.AllRows, _x);
        return sum;
    }
}
