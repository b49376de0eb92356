using System.Runtime.InteropServices;
using ParetoGate.Cli;

// The first signal asks the verb to stop and keep what it has; a second ends the process at once.
using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return Tool.Run(args, new Terminal(Console.Out, Console.Error, interruption.Token) { IsInteractive = !Console.IsErrorRedirected });

void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = Tool.StopsCleanly && !interruption.IsCancellationRequested;
    interruption.Cancel();
}
