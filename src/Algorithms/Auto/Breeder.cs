namespace ParetoGate.Algorithms;

/// <summary>The kinds of variation, from uniformly drawn parents. Choices and bits are only ever copied or drawn anew.</summary>
internal sealed class Breeder(Run run, SearchSpace space, Population members, FrontScale scale)
{
    /// <summary>The chance that sparse differential evolution changes each further variable.</summary>
    private const double SparseRate = 0.05;

    /// <summary>The share of mutations that draw a value from the whole range.</summary>
    private const double RedrawRate = 0.25;

    /// <summary>The decades below half the range over which a mutation's step is spread.</summary>
    private const double StepDecades = 1.1;

    private const int MostNeighbourDraws = 32;

    /// <summary>The further mutations that a child is given while it is not new.</summary>
    private const int MostRetries = 8;

    private readonly Rng _random = run.Random;

    /// <summary>Appends one child.</summary>
    public void Breed(Source source, Population batch)
    {
        int parent = _random.NextInt(members.Count);
        Span<double> x = batch.X(batch.Add(members.X(parent)));
        switch (source)
        {
            case Source.Crossover:
                Cross(x, members.X(Other(parent)));
                break;
            case Source.SparseDifference:
                AddSparseDifference(x, parent);
                break;
            case Source.FullDifference:
                int first = Other(parent);
                AddDifference(x, 0.2 + 0.6 * _random.NextDouble(), members.X(first), members.X(Other(parent, first)));
                break;
            case Source.Line:
                AddDifference(x, 1.5 * _random.NextDouble() - 0.75, members.X(Neighbour(parent)), members.X(parent));
                break;
            default:
                Mutate(x);
                break;
        }

        space.Confine(x);
        for (int retry = 0; retry < MostRetries && (x.SequenceEqual(members.X(parent)) || run.HasEvaluated(x)); retry++)
        {
            Mutate(x);
            space.Confine(x);
        }
    }

    /// <summary>The sixteenth root, which gives crossover and mutation their distribution index of 15.</summary>
    private static double Root(double value) => Math.Sqrt(Math.Sqrt(Math.Sqrt(Math.Sqrt(value))));

    private void Cross(Span<double> x, ReadOnlySpan<double> mate)
    {
        foreach (int i in space.Free)
        {
            ulong bits = _random.NextBits();
            if ((bits & 1) == 0) continue;
            if (!space.IsOrdered(i))
            {
                x[i] = mate[i];
                continue;
            }

            double draw = Rng.ToUnit(bits);
            double spread = Root(draw <= 0.5 ? 2 * draw : 0.5 / (1 - draw));
            double half = 0.5 * (mate[i] - x[i]);
            x[i] += half + ((bits & 2) == 0 ? spread : -spread) * half;
        }

        int mutated = AnyFree();
        double side = 2 * _random.NextDouble();
        if (space.IsOrdered(mutated)) x[mutated] += space.Widths[mutated] * (side < 1 ? Root(side) - 1 : 1 - Root(2 - side));
    }

    private void AddSparseDifference(Span<double> x, int parent)
    {
        int first = Other(parent);
        ReadOnlySpan<double> to = members.X(first);
        ReadOnlySpan<double> from = members.X(Other(parent, first));
        ReadOnlySpan<double> origin = members.X(Other(parent));
        double factor = _random.NextDouble() < 0.5 ? 0.5 : 1;
        int sure = AnyFree();
        foreach (int i in space.Free)
        {
            if (i != sure && _random.NextDouble() >= SparseRate) continue;
            x[i] = space.IsOrdered(i) ? origin[i] + factor * (to[i] - from[i]) : origin[i];
        }
    }

    /// <summary>Where there is no order, a difference is a chance of taking the value that it leads to.</summary>
    private void AddDifference(Span<double> x, double factor, ReadOnlySpan<double> to, ReadOnlySpan<double> from)
    {
        foreach (int i in space.Free)
        {
            if (space.IsOrdered(i)) x[i] += factor * (to[i] - from[i]);
            else if (to[i] != from[i] && _random.NextDouble() < Math.Abs(factor)) x[i] = to[i];
        }
    }

    private void Mutate(Span<double> x)
    {
        int i = AnyFree();
        double width = space.Widths[i];
        if (!space.IsOrdered(i))
        {
            double other = space.StartBox.Lower[i] + _random.NextInt((int)width);
            x[i] = other >= x[i] ? other + 1 : other;
            if (x[i] > space.Upper[i]) x[i] = space.StartBox.Lower[i];
            return;
        }

        // A little beyond the range, so that the bounds themselves are drawn.
        double step = _random.NextDouble() < RedrawRate
            ? space.StartBox.Lower[i] + width * (1.2 * _random.NextDouble() - 0.1) - x[i]
            : 0.5 * width * _random.NextGaussian() * PortableMath.Exp(-2.302585092994046 * StepDecades * _random.NextDouble());
        if (space.Kinds[i] != VariableKind.Real && Math.Abs(step) < 1) step = Math.CopySign(1, step);
        x[i] += space.Clamp(i, x[i] + step) == x[i] && space.Kinds[i] != VariableKind.Real ? -step : step;
    }

    private int AnyFree() => space.Free[_random.NextInt(space.Free.Length)];

    /// <summary>A member other than those given, if there is one.</summary>
    private int Other(int member, int another = -1)
    {
        int other = _random.NextInt(members.Count);
        while (members.Count > 2 && (other == member || other == another)) other = _random.NextInt(members.Count);
        return other;
    }

    /// <summary>The nearest, in scaled objectives, of a few other members.</summary>
    private int Neighbour(int member)
    {
        ReadOnlySpan<double> own = members.F(member);
        int nearest = member;
        double least = double.PositiveInfinity;
        for (int draw = Math.Clamp(members.Count / 2, 1, MostNeighbourDraws); draw > 0; draw--)
        {
            int other = Other(member);
            ReadOnlySpan<double> f = members.F(other);
            double squares = 0;
            for (int j = 0; j < f.Length; j++)
            {
                double gap = (f[j] - own[j]) / scale.Ranges[j];
                squares += gap * gap;
            }

            if (squares < least) (nearest, least) = (other, squares);
        }

        return nearest;
    }
}
