using Cantilever;
using ParetoGate;
using ParetoGate.Algorithms;

// NSMA uses gradients. BoxBeam never writes any: they come from its one Define method.
Result result = new Nsma().Solve(new BoxBeam(), evaluations: 20_000);

Console.WriteLine($"{result.Solutions.Count} designs from {result.Evaluations} evaluations, with {result.Jacobians} exact Jacobians.");
Show("lightest", result.Solutions[0]);
Show("knee", result.Knee());
Show("near 60 kg, 3000 N/mm", result.Nearest(60, 3000));
Show("stiffest", result.Solutions[^1]);

static void Show(string title, Solution design) => Console.WriteLine(
    $"{title,-22} {design.Objectives[0],6:F1} kg {design.Objectives[1],7:F0} N/mm   "
    + $"{design.Variables[0]:F0} x {design.Variables[1]:F0} x {design.Variables[2]:F1} mm");
