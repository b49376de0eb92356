namespace ParetoGate.Problems;

/// <summary>One line of the catalogue: a name, and how to make the problem at a requested size.</summary>
/// <param name="Name">The name on the command line.</param>
/// <param name="Description">One line for <c>paretogate list</c>.</param>
/// <param name="Make">Makes the problem, with its usual values where the request is silent.</param>
internal sealed record ProblemEntry(string Name, string Description, Func<ProblemRequest, Problem> Make)
{
    /// <summary>Makes the problem, and refuses a size or a parameter that it turns out not to have.</summary>
    public Problem Create(int? variables = null, int? objectives = null, IReadOnlyDictionary<string, double>? parameters = null)
    {
        if (variables is < 1 or > Limits.Variables) throw new InputException($"n must be from 1 to {Limits.Variables}, not {variables}.");
        if (objectives is < 1 or > Limits.Objectives)
            throw new InputException($"m must be from 1 to {Limits.Objectives}, not {objectives}.");
        parameters ??= new Dictionary<string, double>();
        Problem problem = Make(new ProblemRequest(variables, objectives, parameters));
        if (variables is { } n && n != problem.VariableCount)
            throw new InputException($"{Name} has n = {problem.VariableCount} variables, not {n}.");
        if (objectives is { } m && m != problem.ObjectiveCount)
            throw new InputException($"{Name} has m = {problem.ObjectiveCount} objectives, not {m}.");
        foreach (string key in parameters.Keys) Names.Find(problem.Parameters.Keys, name => name, key, $"{Name} parameter");
        return problem;
    }
}

/// <summary>The size and parameters that a user asked for; null where they did not say.</summary>
internal sealed record ProblemRequest(int? Variables, int? Objectives, IReadOnlyDictionary<string, double> Parameters)
{
    /// <summary>Which instance of a seeded problem is meant.</summary>
    public int Seed => WholeParameter("seed", 0, int.MaxValue) ?? 1;

    public double? Parameter(string name) =>
        Parameters.Where(pair => Names.Same(pair.Key, name)).Select(pair => (double?)pair.Value).LastOrDefault();

    public int? WholeParameter(string name, int least = 1, int most = Limits.Variables) =>
        Parameter(name) is { } value ? (int)Numbers.ParseWhole(Numbers.Format(value), $"The parameter {name}", least, most) : null;
}
