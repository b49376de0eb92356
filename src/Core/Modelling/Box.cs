namespace ParetoGate;

/// <summary>A lower and an upper bound for each variable. Bounds may be infinite, or equal for a fixed variable.</summary>
/// <remarks><see cref="Of"/> makes one whose variables have names, and may be integers or choices.</remarks>
public sealed partial class Box
{
    private readonly double[] _lower, _upper;

    /// <summary>Creates a box from its two corners.</summary>
    /// <exception cref="InputException">The lengths differ, or a lower bound is above its upper bound or NaN.</exception>
    public Box(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        if (lower.Length != upper.Length)
            throw new InputException($"There are {lower.Length} lower bounds but {upper.Length} upper bounds.");
        CheckCount(lower.Length);
        for (int i = 0; i < lower.Length; i++)
        {
            if (!(lower[i] <= upper[i]) || double.IsPositiveInfinity(lower[i]) || double.IsNegativeInfinity(upper[i]))
                throw new InputException($"Variable {i + 1} has no value between its bounds {Numbers.Interval(lower[i], upper[i])}.");
        }

        (_lower, _upper) = (lower.ToArray(), upper.ToArray());
    }

    /// <summary>The number of variables.</summary>
    public int Count => _lower.Length;

    /// <summary>The lower bounds.</summary>
    public ReadOnlySpan<double> Lower => _lower;

    /// <summary>The upper bounds.</summary>
    public ReadOnlySpan<double> Upper => _upper;

    internal bool IsFinite => Enumerable.Range(0, Count).All(i => double.IsFinite(_upper[i] - _lower[i]));

    /// <summary>A box with the same bounds for every variable.</summary>
    public static Box Uniform(int variables, double lower, double upper)
    {
        CheckCount(variables);
        return new([.. Enumerable.Repeat(lower, variables)], [.. Enumerable.Repeat(upper, variables)]);
    }

    /// <summary>Moves each coordinate that is outside the box to the nearest bound.</summary>
    /// <remarks>It rounds nothing: a run moves a discrete variable to its nearest value when it evaluates the point.</remarks>
    public void Clamp(Span<double> x)
    {
        for (int i = 0; i < x.Length; i++) x[i] = x[i] < _lower[i] ? _lower[i] : x[i] > _upper[i] ? _upper[i] : x[i];
    }

    /// <summary>Whether each coordinate is a value that its variable takes. NaN is not.</summary>
    public bool Contains(ReadOnlySpan<double> x) => x.Length == Count && FirstOutside(x) < 0;

    /// <summary>Refuses a point that is not in the box; <paramref name="what"/> names it in the error.</summary>
    internal void Require(ReadOnlySpan<double> x, string what)
    {
        if (x.Length != Count) throw new InputException($"{what} has {x.Length} values, but the problem has {Count} variables.");
        int i = FirstOutside(x);
        if (i < 0) return;
        string given = Numbers.Format(x[i]);
        if (this[i].IsDiscrete)
        {
            string numbered = this[i].Kind == VariableKind.Choice ? ", numbered from 0" : "";
            throw new InputException($"{what} has {Names.Shorten(this[i].Name)} = {given}, but it must be {this[i].Domain()}{numbered}.");
        }

        throw new InputException($"{what} has variable {i + 1} = {given}, outside its bounds {Numbers.Interval(_lower[i], _upper[i])}.");
    }

    private int FirstOutside(ReadOnlySpan<double> x)
    {
        for (int i = 0; i < x.Length; i++)
        {
            if (!(x[i] >= _lower[i] && x[i] <= _upper[i] && double.IsFinite(x[i]))) return i;
        }

        foreach (int i in _discrete)
        {
            if (!this[i].Takes(x[i])) return i;
        }

        return -1;
    }

    private static void CheckCount(int variables)
    {
        if (variables is < 1 or > Limits.Variables)
            throw new InputException($"A problem has from 1 to {Limits.Variables} variables, not {variables}.");
    }
}
