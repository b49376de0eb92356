using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace ParetoGate.Experiments;

/// <summary>Starts workers so that none is left behind, even if this process is killed outright.</summary>
/// <remarks>
/// Where setsid exists, each worker leads its own process group, so that its orphans can be killed with it. A watchdog process is told
/// of every worker, and kills those still listed when its input closes, which the system sees to however this process ends.
/// </remarks>
internal static class ChildProcesses
{
    private const int KillSignal = 9;

    private static readonly string? Setsid = OperatingSystem.IsLinux() ? Executables.OnPath("setsid") : null;
    private static readonly Lock Turn = new();
    private static Process? _watchdog;

    /// <summary>The command whose process calls <see cref="Watch"/>. Without one there is no watchdog.</summary>
    public static Func<string[]>? WatchdogCommand { get; set; }

    public static Process Start(string executable, IReadOnlyList<string> arguments, string folder)
    {
        lock (Turn)
        {
            if (_watchdog is null && WatchdogCommand?.Invoke() is [string tool, .. string[] words]) _watchdog = Launch(tool, words, "");
        }

        Process process = Launch(executable, arguments, folder);
        TellWatchdog(process.Id);
        return process;
    }

    public static void End(Process process)
    {
        Kill(process.Id);
        process.WaitForExit(TimeSpan.FromSeconds(5));
        TellWatchdog(-process.Id);
        process.StandardOutput.Dispose();
        process.StandardError.Dispose();
        process.StandardInput.BaseStream.Dispose();
        process.Dispose();
    }

    /// <summary>Kills a worker and whatever it started.</summary>
    public static void Kill(int id)
    {
        try
        {
            using Process process = Process.GetProcessById(id);
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has already ended.
        }

        if (Setsid is not null) _ = Signal(-id, KillSignal);
    }

    /// <summary>
    /// The watchdog: reads the ids of workers that start, and negated those that end, and at the end of input kills the rest.
    /// </summary>
    public static void Watch(TextReader input)
    {
        HashSet<int> running = [];
        while (input.ReadLine() is { } line)
        {
            if (!Numbers.TryParse(line, out double id)) continue;
            if (id > 1) running.Add((int)id);
            else running.Remove((int)-id);
        }

        foreach (int id in running) Kill(id);
    }

    private static Process Launch(string executable, IReadOnlyList<string> arguments, string folder)
    {
        var start = new ProcessStartInfo(Setsid ?? executable, Setsid is null ? arguments : arguments.Prepend(executable))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            CreateNoWindow = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException($"{executable} cannot be started. {error.Message}", error);
        }
    }

    private static void TellWatchdog(int id)
    {
        lock (Turn)
        {
            try
            {
                _watchdog?.StandardInput.WriteLine(Numbers.Format(id));
            }
            catch (IOException)
            {
                // Someone killed it. The next worker gets a new one.
                _watchdog = null;
            }
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int processOrGroup, int signal);
}
