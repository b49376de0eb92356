using ParetoGate.Problems;

namespace ParetoGate.Experiments;

/// <summary>Makes the problem behind a front file: at the size that the user gave, or else at the size that the file shows.</summary>
internal sealed class FileProblem(Catalogue catalogue, ProblemRequest request)
{
    private readonly Dictionary<(string, int?, int), Problem> _made = [];

    /// <summary>
    /// Whether the catalogue has the name. A name from a file is never taken for the path of an external program's description.
    /// </summary>
    public bool IsKnown(string name, bool isFromUser) =>
        (isFromUser && name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            || catalogue.Problems.Any(entry => Names.Same(entry.Name, name.Trim()));

    /// <summary>The problem as requested, before any file is read.</summary>
    public Problem Create(string name) => catalogue.CreateProblem(name, request.Variables, request.Objectives, request.Parameters);

    public Problem Create(string name, FrontFile file)
    {
        int? n = request.Variables ?? file.Variables;
        if (_made.TryGetValue((name, n, file.Objectives), out Problem? made)) return made;
        try
        {
            return _made[(name, n, file.Objectives)] =
                catalogue.CreateProblem(name, n, request.Objectives ?? file.Objectives, request.Parameters);
        }
        catch (InputException error)
        {
            throw new InputException(
                $"{file.Path} does not fit the problem: {error.Message} Choose the objectives with --columns, or set -n and -m.", error);
        }
    }

    /// <summary>
    /// The instance of a problem that is not in the catalogue. With n, it is the name that runs of our own on it would get.
    /// </summary>
    public string InstanceName(string name, FrontFile file)
    {
        if (request.Objectives is { } m && m != file.Objectives)
            throw new InputException($"{file.Path} has {file.Objectives} objectives, not {m}. Choose them with --columns.");
        if (request.Variables is not { } n)
            return request.Parameters.Count == 0
                ? name
                : throw new InputException($"{Names.Shorten(name)} is not built in, so --param needs -n too.");
        return Instance.NameOf(new Outline(n, file.Objectives) { Name = name, Parameters = request.Parameters });
    }

    /// <summary>A problem of which only the name and the size are known.</summary>
    private sealed class Outline(int variables, int objectives) : Problem(Box.Uniform(variables, 0, 1), objectives)
    {
        public override void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g) => f.Fill(double.NaN);
    }
}
