using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoGate.Benchmarks;

/// <summary>A Markdown table on standard output, whose rows are timed and printed one at a time.</summary>
internal sealed class TimingTable(string filter, int rounds)
{
    private readonly int _rounds = rounds > 0 ? rounds : throw new InputException($"--rounds must be 1 or more, not {rounds}.");
    private int _rows, _failures;

    public static void Header(params string[] columns)
    {
        int bits =
            Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 64;
        Console.WriteLine(
            $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, {bits}-bit vectors, one thread.");
        Console.WriteLine();
        Print(columns);
        Print(columns.Select(_ => "---"));
    }

    /// <summary>Prints a row unless it is filtered out. One that fails is reported, and the others still run.</summary>
    public void Row(string name, Func<string[]> cells)
    {
        if (!name.Contains(filter, StringComparison.OrdinalIgnoreCase)) return;
        _rows++;
        try
        {
            Print([name, .. cells()]);
        }
        catch (InputException failure)
        {
            _failures++;
            Console.Error.WriteLine($"{name}: {failure.Message}");
        }
    }

    /// <summary>
    /// Runs the contenders in turn, so that a busy spell slows them alike. Each gets the round's number, from 1, as its seed.
    /// Gives each one's least time and median result, or null for one that is null.
    /// </summary>
    public Timed?[] InTurn(params Func<int, Timed>?[] contenders)
    {
        Timed?[][] rounds = [.. Enumerable.Range(0, _rounds + 1).Select(round => contenders.Select(run => run?.Invoke(round)).ToArray())];
        return [.. contenders.Select((run, k) => run is null ? null : Summary([.. rounds.Skip(1).Select(round => round[k]!)]))];

        static Timed Summary(Timed[] runs) =>
            new(runs.Min(run => run.Seconds), runs.Select(run => run.Result).Order().ElementAt(runs.Length / 2));
    }

    /// <summary>The exit code.</summary>
    public int Finish() => _rows == 0 ? throw new InputException($"No row's name contains '{filter}'.") : _failures > 0 ? 1 : 0;

    public static string Verdict(string target, bool met) => $"{target}: {(met ? "met" : "MISSED")}";

    private static void Print(IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
