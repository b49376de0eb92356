using System.Diagnostics;

namespace ParetoGate.Benchmarks;

/// <summary>How long some work took, and one number that shows what it achieved.</summary>
internal sealed record Timed(double Seconds, double Result)
{
    public string Milliseconds =>
        Seconds < 0.01 ? $"{1000 * Seconds:F2} ms" : Seconds < 0.1 ? $"{1000 * Seconds:F1} ms" : $"{1000 * Seconds:N0} ms";

    /// <summary>Times the work, but not the scoring of its outcome.</summary>
    public static Timed Of<T>(Func<T> work, Func<T, double> score)
    {
        long start = Stopwatch.GetTimestamp();
        T outcome = work();
        return new Timed(Stopwatch.GetElapsedTime(start).TotalSeconds, score(outcome));
    }
}
