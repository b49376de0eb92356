using System.CommandLine;
using ParetoGate.Experiments;

namespace ParetoGate.Cli;

/// <summary>The options that name a problem: --problem, -n, -m and --param.</summary>
internal sealed class ProblemOptions(Verb verb, bool required)
{
    public Option<string> Name { get; } = verb.Value(
        "--problem", "P", "A name from `paretogate list problems`, or the .json file of an external program.", required);

    public Option<string> Variables { get; } = verb.Value("-n", "N", "The number of variables.");

    public Option<string> Objectives { get; } = verb.Value("-m", "M", "The number of objectives.");

    public Option<string[]> Parameters { get; } = verb.Values("--param", "k=v", "A parameter of the problem, as in p=4.");

    /// <summary>The problem; null if none was named.</summary>
    public Problem? Create(ParseResult parsed, Catalogue catalogue)
    {
        if (parsed.GetValue(Name) is not { } name) return null;
        Dictionary<string, double> parameters = [];
        foreach ((string key, string value) in parsed.Pairs(Parameters)) parameters[key] = Numbers.Parse(value, $"--param {key}");
        return catalogue.CreateProblem(
            name, (int?)parsed.Whole(Variables, 1, Limits.Variables), (int?)parsed.Whole(Objectives, 1, Limits.Objectives), parameters);
    }
}
