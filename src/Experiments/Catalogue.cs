using ParetoGate.Algorithms;
using ParetoGate.Problems;

namespace ParetoGate.Experiments;

/// <summary>The algorithms and problems that a command or a study can name.</summary>
internal sealed record Catalogue(IReadOnlyList<Algorithm> Algorithms, IReadOnlyList<ProblemEntry> Problems)
{
    public static Catalogue BuiltIn { get; } = new(AlgorithmCatalogue.All, ProblemCatalogue.Entries);

    public Algorithm FindAlgorithm(string name) => Names.Find(Algorithms, algorithm => algorithm.Name, name, "algorithm");

    public Problem CreateProblem(string name, int? variables, int? objectives, IReadOnlyDictionary<string, double> parameters) =>
        Names.Find(Problems, entry => entry.Name, name, "problem").Create(variables, objectives, parameters);
}
