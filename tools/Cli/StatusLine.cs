using System.Diagnostics;

namespace ParetoGate.Cli;

/// <summary>Shows how long work is going: in place on a terminal, and otherwise by a line now and then.</summary>
internal sealed class StatusLine(TextWriter writer, bool inPlace) : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan FirstInPlace = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FirstLine = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestGap = TimeSpan.FromMinutes(10);

    private readonly Lock _turn = new();
    private readonly ManualResetEventSlim _ended = new();
    private Thread? _watcher;
    private TimeSpan _due = inPlace ? FirstInPlace : FirstLine;
    private string _showing = "";

    /// <summary>The columns that it may fill. A line that wrapped could not be written over.</summary>
    private static int Width => !Console.IsErrorRedirected && Console.WindowWidth is > 1 and var columns ? columns - 1 : 79;

    /// <summary>Asks for the status on a thread of its own, so that it moves while the work is stuck in one slow call.</summary>
    public void Follow(Func<TimeSpan, string> status)
    {
        _watcher = new Thread(() => Watch(status));
        _watcher.Start();
    }

    /// <summary>Shows the status if it is time to.</summary>
    public void Offer(string status, TimeSpan elapsed)
    {
        lock (_turn)
        {
            if (elapsed < _due) return;
            if (inPlace)
            {
                Replace(status[..Math.Min(status.Length, Width)]);
                return;
            }

            writer.WriteLine(status);
            _due = elapsed + (elapsed < LongestGap ? elapsed : LongestGap);
        }
    }

    /// <summary>Writes a message on a line of its own, from any thread.</summary>
    public void Tell(string message)
    {
        lock (_turn)
        {
            Erase();
            writer.WriteLine(message);
        }
    }

    public void Dispose()
    {
        _ended.Set();
        _watcher?.Join();
        _ended.Dispose();
        Erase();
    }

    private void Watch(Func<TimeSpan, string> status)
    {
        long began = Stopwatch.GetTimestamp();
        try
        {
            while (!_ended.Wait(Tick))
            {
                TimeSpan elapsed = Stopwatch.GetElapsedTime(began);
                Offer(status(elapsed), elapsed);
            }
        }
        catch (IOException)
        {
            // A log that cannot be written must not end the work.
        }
    }

    private void Replace(string status)
    {
        if (status != _showing) writer.Write("\r" + status.PadRight(_showing.Length));
        _showing = status;
    }

    private void Erase()
    {
        if (_showing.Length > 0) writer.Write($"\r{new string(' ', _showing.Length)}\r");
        _showing = "";
    }
}
