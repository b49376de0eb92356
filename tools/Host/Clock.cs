using System.Diagnostics;
using System.Globalization;
using System.Runtime;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ParetoGate.Host;

/// <summary>Times work on the thread that first uses it.</summary>
/// <remarks>
/// CPU time would miss a sleep, a lock or another process. So this is elapsed time, less what the thread spent queueing for a
/// processor where the system tells that, as Linux does.
/// </remarks>
internal static class Clock
{
    private const string Statistics = "/proc/thread-self/schedstat";
    private const double ShortestSeconds = 0.003;
    private const double Resolution = 1e-9;
    private const double MostCompiling = 0.05;
    private const int MostAttempts = 3;

    private static readonly SafeFileHandle? Scheduler = File.Exists(Statistics) ? File.OpenHandle(Statistics) : null;

    /// <summary>The seconds that one call takes. It is timed again if compiling was much of that.</summary>
    public static double Time(Work work, long seed)
    {
        Action call = work.ForSeed(seed);
        for (int attempt = 1; ; attempt++)
        {
            TimeSpan compiled = JitInfo.GetCompilationTime();
            (double seconds, long calls) = Repeat(work, call);
            double compiling = (JitInfo.GetCompilationTime() - compiled).TotalSeconds;
            if (compiling <= MostCompiling * seconds || attempt == MostAttempts) return Math.Max(seconds, Resolution) / calls;
        }
    }

    private static (double Seconds, long Calls) Repeat(Work work, Action call)
    {
        bool singly = work.BeforeEach is not null || work.AfterEach is not null;
        long began = Stopwatch.GetTimestamp();
        double seconds = 0;
        long calls = 0;
        do
        {
            long batch = singly ? 1 : Math.Max(1, calls);
            work.BeforeEach?.Invoke();
            double start = Now();
            for (long k = 0; k < batch; k++) call();
            seconds += Now() - start;
            work.AfterEach?.Invoke();
            calls += batch;
        }
        while ((singly ? Stopwatch.GetElapsedTime(began).TotalSeconds : seconds) < ShortestSeconds);
        return (seconds, calls);
    }

    private static double Now()
    {
        while (true)
        {
            // The two readings belong together only if the thread kept its processor between them.
            long queued = NanosecondsQueued();
            long ticks = Stopwatch.GetTimestamp();
            if (queued == NanosecondsQueued()) return (double)ticks / Stopwatch.Frequency - queued * 1e-9;
        }
    }

    private static long NanosecondsQueued()
    {
        if (Scheduler is null) return 0;
        Span<byte> line = stackalloc byte[96];
        int length = RandomAccess.Read(Scheduler, line, fileOffset: 0);
        return long.Parse(Encoding.ASCII.GetString(line[..length]).Split(' ')[1], CultureInfo.InvariantCulture);
    }
}
