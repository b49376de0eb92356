namespace ParetoGate.Algorithms;

/// <summary>The NSGA-II loop. As it stands it is NSGA-II; a variant or a hybrid overrides the steps in which it differs.</summary>
internal class Evolution
{
    /// <summary>Rounds of breeding before giving up on filling a generation with new points.</summary>
    private const int BreedingRounds = 101;

    private readonly SimulatedBinaryCrossover _crossover;
    private readonly PolynomialMutation _mutation;
    private readonly DuplicateFilter _duplicates = new();
    private int[] _draw = [];
    private int _drawn;

    public Evolution(Run run, GeneticAlgorithm options)
    {
        (Run, Size, Members) = (run, options.PopulationSize, new Population(run.Problem, 0));
        (Lower, Upper) = (run.Box.Lower.ToArray(), run.Box.Upper.ToArray());
        _crossover = new SimulatedBinaryCrossover(options.CrossoverProbability, options.CrossoverIndex);
        _mutation = new PolynomialMutation(options.MutationProbability ?? 1.0 / run.Problem.VariableCount, options.MutationIndex);
    }

    protected Run Run { get; }

    protected int Size { get; }

    /// <summary>The survivors, followed during a generation by their children.</summary>
    protected Population Members { get; private set; }

    /// <summary>The box given to crossover and mutation.</summary>
    protected double[] Lower { get; }

    /// <inheritdoc cref="Lower"/>
    protected double[] Upper { get; }

    protected CrowdedSurvival Survival { get; } = new();

    public Population Evolve()
    {
        EqualityKeeper.Join(Run);
        Members = Start();
        Survive();
        Run.Report(Members);
        for (int generation = 0; !Run.IsFinished; generation++)
        {
            int parents = Members.Count;
            Breed();
            if (Members.Count == parents) break;
            Run.Evaluate(Members, parents);
            Members.RemoveFailed(parents);
            ImproveChildren(parents, generation);
            Survive();
            ImproveSurvivors(generation);
            Run.Report(Members);
        }

        return Members;
    }

    protected virtual Population Start() => Run.Start(Size);

    /// <summary>Appends up to <see cref="Size"/> unevaluated children that equal no member and no other child.</summary>
    protected virtual void Breed()
    {
        int parents = Members.Count;
        if (parents == 0)
        {
            // Every evaluation so far has failed, so there is nothing to breed from.
            ParetoGate.Start.Random.AddTo(Members, Run.Box, Size, Run.Random);
            return;
        }

        _drawn = 0;
        _duplicates.Reset(Members, parents + Size);
        for (int round = 0; round < BreedingRounds && Members.Count < parents + Size; round++)
        {
            int first = Members.Count;
            while (Members.Count < parents + Size)
            {
                int child = Members.Add(), sibling = Members.Add();
                Members.X(Tournament(parents)).CopyTo(Members.X(child));
                Members.X(Tournament(parents)).CopyTo(Members.X(sibling));
            }

            _crossover.Cross(Members.AllX[(first * Lower.Length)..], Lower, Upper, Run.Random);
            Members.Truncate(parents + Size);
            _mutation.Mutate(Members.AllX[(first * Lower.Length)..], Lower, Upper, Run.Random);
            _duplicates.RemoveRepeats(Members, first);
        }
    }

    /// <summary>Negative if a is the better parent, positive if b is, 0 to toss a coin. Here dominance decides, then crowding.</summary>
    protected virtual int CompareParents(int a, int b)
    {
        Span<double> crowding = Members.Crowding;
        return 2 * Members.Compare(a, b) + (crowding[b] > crowding[a] ? 1 : 0) - (crowding[a] > crowding[b] ? 1 : 0);
    }

    /// <summary>A local search on the evaluated children, which start at <paramref name="firstChild"/>.</summary>
    protected virtual void ImproveChildren(int firstChild, int generation)
    {
    }

    /// <summary>Cuts the members back to <see cref="Size"/>, and sets what <see cref="CompareParents"/> reads.</summary>
    protected virtual void Survive() => Survival.Select(Members, Size, Run.Random);

    /// <summary>A local search after survival. Generations count from 0.</summary>
    protected virtual void ImproveSurvivors(int generation)
    {
    }

    private int Tournament(int parents)
    {
        int a = Draw(parents), b = Draw(parents);

        // The draw is in random order, so letting the first win a tie is the coin.
        return b + ((a - b) & -(CompareParents(a, b) <= 0 ? 1 : 0));
    }

    /// <summary>The next of a series of random permutations, so that every parent enters equally many tournaments.</summary>
    private int Draw(int parents)
    {
        if (_drawn == 0)
        {
            Span<int> permutation = Buffers.Take(ref _draw, parents);
            for (int i = 0; i < permutation.Length; i++) permutation[i] = i;
            Run.Random.Shuffle(permutation);
            _drawn = parents;
        }

        return _draw[--_drawn];
    }
}
