namespace ParetoGate.Cli;

/// <summary>The seconds that the two sides took for the same work, one straight after the other.</summary>
internal sealed record Turn(double Before, double After)
{
    public double Ratio => After / Before;

    /// <summary>Geometric means, whose ratio is the mean of the ratios.</summary>
    public static Turn Mean(IReadOnlyCollection<Turn> turns) => new(
        Math.Exp(turns.Average(turn => Math.Log(turn.Before))),
        Math.Exp(turns.Average(turn => Math.Log(turn.After))));
}

/// <summary>The turns so far of one case, or of a benchmark with one set of parameters.</summary>
internal sealed class Timing(string name)
{
    private readonly List<Turn> _turns = [];

    public string Name => name;

    public int Turns => _turns.Count;

    /// <summary>The pairs of processes in which it has been timed.</summary>
    public int Rounds { get; private set; }

    /// <summary>Why the work tree could not run it; null if it could.</summary>
    public string? Crash { get; set; }

    /// <summary>The turn with the median ratio. A busy spell slows both halves of a turn, or spoils only a few turns.</summary>
    public Turn Typical
    {
        get
        {
            Turn[] sorted = [.. _turns.OrderBy(turn => turn.Ratio)];
            return Turn.Mean([sorted[(Turns - 1) / 2], sorted[Turns / 2]]);
        }
    }

    public void AddRound(IEnumerable<Turn> turns)
    {
        _turns.AddRange(turns);
        Rounds++;
    }

    /// <summary>Drops its turns, so that it is neither judged nor timed again.</summary>
    public void Abandon()
    {
        _turns.Clear();
        Rounds++;
    }
}
