using ParetoGate.Testing;

namespace ParetoGate.Regression;

public class Suite : Gate
{
    protected override IEnumerable<GateCase> Cases => RegressionCases.All;
}
