namespace ParetoGate.Algorithms;

/// <summary>Says where each descent starts and what it aims at: first straight down, then each end of the front, then anywhere.</summary>
internal sealed class Itinerary(Run run, SearchSpace space, Population members, FrontScale scale, Breeder breeder)
{
    /// <summary>The share of the later descents that aim at an end.</summary>
    private const double EndRate = 0.3;

    /// <summary>The share that aim at an aspiration point, if there are any.</summary>
    private const double AspirationRate = 0.5;

    /// <summary>How often a descent that reached the front goes on from there, with the curvature that it has learnt.</summary>
    private const double OnwardRate = 0.6;

    /// <summary>The share of the later descents that start from a new point, and so may find another basin or piece of the front.</summary>
    private const double FreshRate = 0.3;

    /// <summary>The share of those points that are random. The others are members with one variable changed.</summary>
    private const double RandomRate = 0.5;

    private const double FreshEndRate = 0.3;

    private readonly Rng _random = run.Random;
    private readonly int _m = run.Problem.ObjectiveCount;

    public long Begun { get; private set; }

    /// <summary>Now and then appends a new point, from which the next descent is to start once it is evaluated.</summary>
    public bool TryAddFreshStart(Population batch)
    {
        if (Begun <= _m || _random.NextDouble() >= FreshRate) return false;
        Begun++;
        if (_random.NextDouble() < RandomRate) space.AddRandom(batch, _random);
        else breeder.Breed(Source.Mutation, batch);
        return true;
    }

    public void AimFromFreshStart(Aim aim, ReadOnlySpan<double> f)
    {
        if (_random.NextDouble() < FreshEndRate) aim.AtEnd(_random.NextInt(_m), f, scale);
        else aim.At(f, scale);
    }

    /// <summary>Sets the next aim, and returns the member to start from, or -1 to go on from where the last descent ended.</summary>
    public int Next(Aim aim, bool mayGoOn)
    {
        long turn = Begun++;
        int start = _random.NextInt(members.Count);
        if (turn == 0)
        {
            aim.At(members.F(start), scale);
            return start;
        }

        if (turn > _m && run.ReferencePoints.Count > 0 && _random.NextDouble() < AspirationRate)
        {
            aim.At(run.ReferencePoints[_random.NextInt(run.ReferencePoints.Count)], scale);
            return aim.BestOf(members);
        }

        if (turn <= _m || _random.NextDouble() < EndRate)
        {
            aim.AtEnd(turn <= _m ? (int)turn - 1 : _random.NextInt(_m), scale.Ideal, scale);
            return aim.BestOf(members);
        }

        aim.Anywhere(scale, _random);
        return mayGoOn && _random.NextDouble() < OnwardRate ? -1 : start;
    }
}
