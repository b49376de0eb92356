using BenchmarkDotNet.Attributes;
using ParetoGate.Problems;

namespace ParetoGate.Benchmarks;

/// <summary>The three uses of a problem's one definition. Every time is for one point.</summary>
public class EvaluationBenchmarks
{
    private const int BatchSize = 96;

    private Problem _problem;
    private double[] _x, _f, _jacobian;

    [Params("zdt1", "dtlz2", "uf1")]
    public string Problem { get; set; }

    [Params(30, 200)]
    public int Variables { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        _problem = ProblemCatalogue.Create(Problem, Variables);
        _x = Workloads.Uniform(_problem.StartBox, BatchSize);
        (_f, _jacobian) = (new double[BatchSize * _problem.ObjectiveCount], new double[Variables * _problem.ObjectiveCount]);
    }

    [Benchmark(Baseline = true)]
    public void OnePoint() => _problem.Evaluate(_x.AsSpan(0, Variables), _f.AsSpan(0, _problem.ObjectiveCount), []);

    [Benchmark(OperationsPerInvoke = BatchSize)]
    public void Batch() => _problem.EvaluateBatch(_x, _f, []);

    [Benchmark]
    public void Jacobian() => _problem.Differentiate(_x.AsSpan(0, Variables), _jacobian);
}
