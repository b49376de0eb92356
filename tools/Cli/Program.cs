using System.Runtime.InteropServices;
using ParetoGate.Cli;
using ParetoGate.Experiments;

const string Watchdog = "--watch-workers";
using var profile = StartupProfile.Start(args);
OutOfMemory.WatchOtherThreads();

// The first signal asks the verb to stop and keep what it has; a second ends the process at once.
using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
if (args is [Watchdog])
{
    ChildProcesses.Watch(Console.In);
    return ExitCode.Done;
}

ChildProcesses.WatchdogCommand = () => [.. Tool.Command(), Watchdog];
var terminal = new Terminal(Console.Out, Console.Error, interruption.Token)
{
    IsInteractive = !Console.IsErrorRedirected,
    StepSummary = GateEnvironment.Get(GateEnvironment.StepSummary),
};
return Tool.Run(args, terminal);

void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = args is [Watchdog] || (Tool.StopsCleanly && !interruption.IsCancellationRequested);
    interruption.Cancel();
}
