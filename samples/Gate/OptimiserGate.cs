using ParetoGate.Algorithms;
using ParetoGate.Problems;
using ParetoGate.Testing;

namespace GateTests;

public class OptimiserGate : Gate
{
    protected override IEnumerable<GateCase> Cases =>
    [
        new(new ArchiveSearch(), new Zdt1(10), Evaluations: 3_000),
        new(new ArchiveSearch(), new Dtlz2(), Evaluations: 3_000),
        new(new ArchiveSearch(), new Depot(), Evaluations: 1_000),
        new(new Nsga2(), new Depot(), Evaluations: 1_000),
    ];
}
