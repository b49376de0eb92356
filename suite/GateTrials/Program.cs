using System.Globalization;
using System.Reflection;
using ParetoGate.GateTrials;

// Measures the gate's error rates. With no argument it does both parts; `faults WORD` runs the edits whose name holds the word.
CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
string root = Assembly.GetExecutingAssembly().GetCustomAttributes<AssemblyMetadataAttribute>()
    .Single(a => a.Key == "RepositoryRoot").Value!;
if (args is not ([] or ["resampling"] or ["faults"] or ["faults", _]))
{
    Console.Error.WriteLine("Usage: [resampling | faults [WORD]]");
    return 2;
}

bool met = true;
if (args is [] or ["resampling"]) met &= new Resampling(root).Measure();
if (args is [] or ["faults", ..]) met &= FaultTrials.Measure(root, args.ElementAtOrDefault(1) ?? "");
return met ? 0 : 1;
