using System.Numerics;

namespace ParetoGate.Indicators.Volumes;

/// <summary>A set of small whole numbers that finds a predecessor in a few steps: a tree of bit masks with 64 children to a node.</summary>
internal sealed class RankSet
{
    private readonly ulong[] _words;

    /// <summary>The indices of the words that are not zero; null if there is only one word.</summary>
    private readonly RankSet? _occupied;

    public RankSet(int capacity)
    {
        _words = new ulong[(capacity + 63) >> 6];
        _occupied = _words.Length > 1 ? new RankSet(_words.Length) : null;
    }

    public int Capacity => _words.Length << 6;

    public void Clear()
    {
        Array.Clear(_words);
        _occupied?.Clear();
    }

    public void Add(int rank)
    {
        if (_words[rank >> 6] == 0) _occupied?.Add(rank >> 6);
        _words[rank >> 6] |= 1UL << rank;
    }

    public void Remove(int rank)
    {
        if ((_words[rank >> 6] &= ~(1UL << rank)) == 0) _occupied?.Remove(rank >> 6);
    }

    /// <summary>The largest member below <paramref name="rank"/>. There must be one.</summary>
    public int Before(int rank)
    {
        int word = rank >> 6;
        ulong lower = _words[word] & ((1UL << rank) - 1);
        if (lower == 0) lower = _words[word = _occupied!.Before(word)];
        return (word << 6) + BitOperations.Log2(lower);
    }
}
