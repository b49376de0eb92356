using BenchmarkDotNet.Attributes;
using ParetoGate.Problems;

namespace ParetoGate.Benchmarks;

/// <summary>Whole runs of 25,000 evaluations with default options.</summary>
public class RunBenchmarks
{
    private Algorithm _algorithm;
    private Problem _problem;

    [Params("nsga2", "nsga3", "moead", "moead-de", "nsma", "fpga", "dms", "tptd")]
    public string Algorithm { get; set; }

    [Params("zdt1", "dtlz2")]
    public string Problem { get; set; }

    [GlobalSetup]
    public void Setup() => (_algorithm, _problem) = (Workloads.Algorithm(Algorithm), ProblemCatalogue.Create(Problem));

    [Benchmark]
    public Result Solve() => _algorithm.Solve(_problem, 25_000);
}
