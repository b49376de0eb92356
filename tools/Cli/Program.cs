using ParetoGate.Cli;
using ParetoGate.Experiments;

const string Watchdog = "--watch-workers";
using var profile = StartupProfile.Start(args);
OutOfMemory.WatchOtherThreads();
using var interruption = new Interruption(survivesAll: args is [Watchdog]);
if (args is [Watchdog])
{
    ChildProcesses.Watch(Console.In);
    return ExitCode.Done;
}

StandardStreams.Prepare();
ChildProcesses.WatchdogCommand = () => [.. Tool.Command(), Watchdog];
var terminal = new Terminal(Console.Out, Console.Error, interruption.Token)
{
    IsInteractive = !Console.IsErrorRedirected,
    StepSummary = GateEnvironment.Get(GateEnvironment.StepSummary),
};
return Tool.Run(args, terminal);
