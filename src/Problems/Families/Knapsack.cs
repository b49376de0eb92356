namespace ParetoGate.Problems;

/// <summary>
/// A 0/1 knapsack with two profits, both negated. Each item's weight and profits are whole numbers from 10 to 100, drawn from the seed,
/// and the knapsack holds half of the total weight.
/// </summary>
public sealed class Knapsack : BuiltInProblem
{
    /// <summary>The time that the exact front takes grows with about the fourth power of the items.</summary>
    private const int MostItems = 250;

    private readonly Item[] _items;
    private readonly int _capacity;
    private readonly Lazy<double[][]> _front;

    /// <summary>Makes the instance that belongs to a seed, with a binary variable for each of 2 to 250 items.</summary>
    public Knapsack(int variables = 100, int seed = 1)
        : base(Flags(variables), 2, inequalities: 1)
    {
        Parameters = SeedParameter(seed);
        var random = new Rng(seed);
        _items = [.. Enumerable.Range(0, variables).Select(_ => new Item(Draw(), new Profits(Draw(), Draw())))];
        _capacity = _items.Sum(item => item.Weight) / 2;
        _front = new(() => Array.ConvertAll(BestPackings(), double[] (profits) => [-profits.First, -profits.Second]));

        int Draw() => 10 + random.NextInt(91);
    }

    internal override FrontShape TrueFront => new FiniteFront(() => _front.Value);

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T first = 0.0;
        T second = 0.0;
        T weight = 0.0;
        for (int i = 0; i < x.Length; i++)
        {
            Item item = _items[i];
            first -= x[i] * (double)item.Profits.First;
            second -= x[i] * (double)item.Profits.Second;
            weight += x[i] * (double)item.Weight;
        }

        f[0] = first;
        f[1] = second;
        g[0] = weight - (double)_capacity;
    }

    private static Box Flags(int items) => items is >= 2 and <= MostItems
        ? Box.Of(Enumerable.Range(1, items).Select(i => Variable.Binary("item" + Numbers.Format(i))))
        : throw new InputException($"knapsack has from 2 to {MostItems} items, so that its exact front is quick to find, not n = {items}.");

    /// <summary>Merges two fronts, the second with an item's profits added. In each, the first profit falls and the second rises.</summary>
    private static int Merge(ReadOnlySpan<Profits> without, ReadOnlySpan<Profits> lighter, Profits added, Span<Profits> merged)
    {
        int count = 0;
        int record = -1;
        for (int i = 0, k = 0; i < without.Length || k < lighter.Length;)
        {
            Profits left = i < without.Length ? without[i] : Profits.Last;
            Profits taken = k < lighter.Length ? lighter[k].Plus(added) : Profits.Last;
            Profits next = left.Precedes(taken) ? left : taken;
            if (next == left) i++;
            if (next == taken) k++;
            if (next.Second <= record) continue;
            record = next.Second;
            merged[count++] = next;
        }

        return count;
    }

    /// <summary>Item by item, it keeps the front of the packings that fit each amount of room.</summary>
    private Profits[] BestPackings()
    {
        Profits[] empty = [new(0, 0)];
        Profits[][] fronts = [.. Enumerable.Repeat(empty, _capacity + 1)];
        var merged = new Profits[1 + _items.Sum(item => item.Profits.Second)];
        int weightToCome = _items.Sum(item => item.Weight);

        // With the best items first, the later ones seldom change a front.
        foreach (Item item in _items.OrderBy(item => (double)item.Weight / (item.Profits.First + item.Profits.Second)))
        {
            // The items to come cannot fill more than their own weight, so less room than that leaves is never asked for.
            weightToCome -= item.Weight;
            for (int room = _capacity; room >= Math.Max(item.Weight, _capacity - weightToCome); room--)
            {
                Span<Profits> front = merged.AsSpan(0, Merge(fronts[room], fronts[room - item.Weight], item.Profits, merged));
                if (!front.SequenceEqual(fronts[room])) fronts[room] = front.ToArray();
            }
        }

        return fronts[_capacity];
    }

    private readonly record struct Item(int Weight, Profits Profits);

    private readonly record struct Profits(int First, int Second)
    {
        public static Profits Last => new(-1, -1);

        public Profits Plus(Profits other) => new(First + other.First, Second + other.Second);

        public bool Precedes(Profits other) => First > other.First || (First == other.First && Second > other.Second);
    }
}
