namespace ParetoGate.Algorithms;

/// <summary>The options of NSGA-II and of every method that runs on its loop.</summary>
public abstract record GeneticAlgorithm : Algorithm
{
    private protected GeneticAlgorithm()
    {
    }

    /// <summary>The members that survive each generation, and the children bred in it.</summary>
    [Option("population", "Members kept, and children bred, in each generation.", Min = 2, Max = Limits.Population)]
    public int PopulationSize { get; init; } = 100;

    /// <summary>The chance that a pair of parents is crossed.</summary>
    [Option("crossover-probability", "Chance that a pair of parents is crossed.", Min = 0, Max = 1)]
    public double CrossoverProbability { get; init; } = 0.9;

    /// <summary>The distribution index of simulated binary crossover; larger keeps children nearer their parents.</summary>
    [Option("crossover-index", "Distribution index of simulated binary crossover.", Min = 0, Max = 1e6)]
    public double CrossoverIndex { get; init; } = 20;

    /// <summary>The chance that a variable is mutated; null means 1/n.</summary>
    [Option("mutation-probability", "Chance that a variable is mutated; auto is 1/n.", Min = 0, Max = 1)]
    public double? MutationProbability { get; init; }

    /// <summary>The distribution index of polynomial mutation; larger makes smaller moves.</summary>
    [Option("mutation-index", "Distribution index of polynomial mutation.", Min = 0, Max = 1e6)]
    public double MutationIndex { get; init; } = 20;

    /// <inheritdoc/>
    protected override bool TakesScaledVariables => true;
}
