using ParetoGate.Cli;
using ParetoGate.Experiments;

const string Watchdog = "--watch-workers";
using var profile = StartupProfile.Start(args);
using var interruption = new Interruption(survivesAll: args is [Watchdog]);
if (args is [Watchdog])
{
    ChildProcesses.Watch(Console.In);
    return ExitCode.Done;
}

StandardStreams.Prepare();
ChildProcesses.WatchdogCommand = () => [.. Tool.Command(), Watchdog];
return Tool.Run(args, new Terminal(Console.Out, Console.Error, interruption.Token) { IsInteractive = !Console.IsErrorRedirected });
