namespace ParetoGate.Problems;

/// <summary>
/// ZDT5, the binary problem of Zitzler, Deb and Thiele (2000). The ones among the first 30 bits place a point along the front.
/// Each later group of 5 bits deceives: it is best when all are 1, but otherwise better with every 1 fewer.
/// </summary>
public sealed class Zdt5(int variables = 80) : BuiltInProblem(Bits(variables), 2)
{
    private const int PositionBits = 30;
    private const int GroupBits = 5;

    internal override FrontShape TrueFront
    {
        get
        {
            double groups = (VariableCount - PositionBits) / GroupBits;
            return new FiniteFront(() => Enumerable.Range(1, PositionBits + 1).Select(double[] (f1) => [f1, groups / f1]));
        }
    }

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        T distance = 0.0;
        for (int first = PositionBits; first < x.Length; first += GroupBits)
        {
            T ones = Sums.Of(x.Slice(first, GroupBits));
            distance += T.IfLess(ones, GroupBits - 0.5, 2.0 + ones, 1.0);
        }

        f[0] = 1.0 + Sums.Of(x[..PositionBits]);
        f[1] = distance / f[0];
    }

    private static Box Bits(int variables) => variables > PositionBits && variables % GroupBits == 0
        ? Box.Of(Enumerable.Range(1, variables).Select(i => Variable.Binary("bit" + Numbers.Format(i))))
        : throw new InputException($"zdt5 has 30 bits and then groups of 5, so n is 35, 40, 45 and so on, not {variables}.");
}
