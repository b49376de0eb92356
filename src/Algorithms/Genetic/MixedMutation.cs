namespace ParetoGate.Algorithms;

/// <summary>Mutation that suits each variable: polynomial for a real one's position, and always another value for a discrete one.</summary>
/// <param name="box">The variables.</param>
/// <param name="probability">The chance that a variable is mutated.</param>
/// <param name="index">The distribution index for real variables.</param>
internal sealed class MixedMutation(Box box, double probability, double index)
{
    private readonly PolynomialMutation _kernel = new(box.IsPlain ? probability : 1, index);

    /// <summary>Another value of a discrete variable, unless it has only one.</summary>
    /// <remarks>
    /// A rounded real step would mostly round back on a short range, and never be fine on a long one. Here the step's logarithm is
    /// uniform, from one place to all the room on that side.
    /// </remarks>
    public static double Moved(Variable variable, double value, Rng random)
    {
        long level = variable.LevelOf(value);
        long last = variable.Levels - 1;
        if (last == 0) return variable.ValueAt(0);
        if (variable.IsUnordered()) return variable.ValueAt((level + 1 + random.NextInt((int)last)) % variable.Levels);

        bool goesUp = level == 0 || (level < last && random.NextInt(2) == 0);
        long room = goesUp ? last - level : level;
        long step = Math.Clamp((long)PortableMath.Pow(room + 1, random.NextDouble()), 1, room);
        return variable.ValueAt(goesUp ? level + step : level - step);
    }

    /// <summary>Mutates rows of variables in place.</summary>
    public void Mutate(Span<double> rows, Rng random) => Mutate(rows, box.Lower, box.Upper, random);

    /// <summary>The same, with other bounds than the box's for the real variables.</summary>
    public void Mutate(Span<double> rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Rng random)
    {
        if (box.IsPlain)
        {
            _kernel.Mutate(rows, lower, upper, random);
            return;
        }

        for (int at = 0; at < rows.Length; at++)
        {
            if (random.NextDouble() >= probability) continue;
            int i = at % box.Count;
            rows[at] = box.IsDiscrete(i) ? Moved(box[i], rows[at], random) : Perturbed(box[i], rows[at], lower[i], upper[i], random);
        }
    }

    private double Perturbed(Variable variable, double value, double lower, double upper, Rng random)
    {
        double position = variable.PositionOf(value);
        _kernel.Mutate(new Span<double>(ref position), [variable.PositionOf(lower)], [variable.PositionOf(upper)], random);
        return Math.Clamp(variable.AtPosition(position), lower, upper);
    }
}
