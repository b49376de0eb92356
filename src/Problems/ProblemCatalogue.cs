namespace ParetoGate.Problems;

/// <summary>The built-in problems by name.</summary>
public static class ProblemCatalogue
{
    internal static IReadOnlyList<ProblemEntry> Entries { get; } =
    [
        new("zdt1", "Convex front.", r => new Zdt1(r.Variables ?? 30)),
    ];

    /// <summary>The names that <see cref="Create"/> accepts.</summary>
    public static IReadOnlyList<string> ProblemNames => [.. Entries.Select(entry => entry.Name)];

    /// <summary>Makes a problem. Sizes and parameters that are left out take their usual values.</summary>
    /// <exception cref="InputException">The name or a parameter is unknown, or the problem does not come in that size.</exception>
    public static Problem Create(string name, int? variables = null, int? objectives = null, IReadOnlyDictionary<string, double>? parameters = null) =>
        Names.Find(Entries, entry => entry.Name, name, "problem").Create(variables, objectives, parameters);
}
