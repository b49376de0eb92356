namespace ParetoGate.Algorithms;

/// <summary>The kinds of variation, from uniformly drawn parents. Choices and bits are only ever copied or drawn anew.</summary>
internal sealed class Breeder(Run run, SearchSpace space, Findings findings)
{
    /// <summary>The chance that sparse differential evolution changes each further variable.</summary>
    private const double SparseRate = 0.05;

    /// <summary>The share of mutations that draw a value from the whole range.</summary>
    private const double RedrawRate = 0.25;

    /// <summary>The decades below half the range over which a mutation's step is spread.</summary>
    private const double StepDecades = 1.1;

    private const double PairRate = 0.5;

    private const int MostNeighbourDraws = 32;

    /// <summary>The further mutations that a child is given while it is not new.</summary>
    private const int MostRetries = 8;

    private const int InfillDraws = 64;
    private const int Blend = 2;
    private const double Low = -0.5;
    private const double High = 1;
    private readonly Rng _random = run.Random;
    private readonly Population _members = findings.Members;

    /// <summary>Appends one child.</summary>
    public void Breed(Source source, Population batch)
    {
        Population pool = source == Source.Infill ? findings.Archive.Points : _members;
        int parent = _random.NextInt(pool.Count);
        Span<double> x = batch.X(batch.Add(pool.X(parent)));
        switch (source)
        {
            case Source.Crossover:
                Cross(x, _members.X(Other(parent)));
                break;
            case Source.SparseDifference:
                AddSparseDifference(x, parent);
                break;
            case Source.FullDifference:
                int first = Other(parent);
                AddDifference(x, 0.2 + 0.6 * _random.NextDouble(), _members.X(first), _members.X(Other(parent, first)));
                break;
            case Source.Line:
                AddDifference(x, 1.5 * _random.NextDouble() - 0.75, pool.X(Neighbour(pool, parent, MostNeighbourDraws)), pool.X(parent));
                break;
            case Source.Infill:
                for (int k = 0; k < Blend; k++)
                AddDifference(x, (Low + (High - Low) * _random.NextDouble()) / Blend, pool.X(Neighbour(pool, parent, InfillDraws)), pool.X(parent));
                break;
            default:
                // Discrete values often pay only in pairs, as when one item makes room for another.
                while (space.Kinds[Mutate(x)] != VariableKind.Real && _random.NextDouble() < PairRate) space.Confine(x);
                break;
        }

        space.Confine(x);
        for (int retry = 0; retry < MostRetries && (x.SequenceEqual(pool.X(parent)) || run.HasEvaluated(x)); retry++)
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
        ReadOnlySpan<double> to = _members.X(first);
        ReadOnlySpan<double> from = _members.X(Other(parent, first));
        ReadOnlySpan<double> origin = _members.X(Other(parent));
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

    /// <summary>Changes one variable, and returns which.</summary>
    private int Mutate(Span<double> x)
    {
        int i = AnyFree();
        double width = space.Widths[i];
        if (!space.IsOrdered(i))
        {
            double other = space.StartBox.Lower[i] + _random.NextInt((int)width);
            x[i] = other >= x[i] ? other + 1 : other;
            if (x[i] > space.Upper[i]) x[i] = space.StartBox.Lower[i];
            return i;
        }

        // A little beyond the range, so that the bounds themselves are drawn.
        double step = _random.NextDouble() < RedrawRate
            ? space.StartBox.Lower[i] + width * (1.2 * _random.NextDouble() - 0.1) - x[i]
            : 0.5 * width * _random.NextGaussian() * PortableMath.Exp(-2.302585092994046 * StepDecades * _random.NextDouble());
        if (space.Kinds[i] != VariableKind.Real && Math.Abs(step) < 1) step = Math.CopySign(1, step);
        x[i] += space.Clamp(i, x[i] + step) == x[i] && space.Kinds[i] != VariableKind.Real ? -step : step;
        return i;
    }

    private int AnyFree() => space.Free[_random.NextInt(space.Free.Length)];

    /// <summary>A member other than those given, if there is one.</summary>
    private int Other(int member, int another = -1)
    {
        int other = _random.NextInt(_members.Count);
        while (_members.Count > 2 && (other == member || other == another)) other = _random.NextInt(_members.Count);
        return other;
    }

    /// <summary>The nearest, in scaled objectives, of a few other members.</summary>
    private int Neighbour(Population pool, int member, int mostDraws)
    {
        ReadOnlySpan<double> own = pool.F(member);
        ReadOnlySpan<double> ranges = findings.Scale.Ranges;
        int nearest = member;
        double least = double.PositiveInfinity;
        for (int draw = Math.Clamp(pool.Count / 2, 1, mostDraws); draw > 0; draw--)
        {
            int other = _random.NextInt(pool.Count);
            if (other == member) continue;
            ReadOnlySpan<double> f = pool.F(other);
            double squares = 0;
            for (int j = 0; j < f.Length; j++)
            {
                double gap = (f[j] - own[j]) / ranges[j];
                squares += gap * gap;
            }

            if (squares < least) (nearest, least) = (other, squares);
        }

        return nearest;
    }
}
