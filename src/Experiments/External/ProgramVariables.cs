namespace ParetoGate.Experiments;

/// <summary>Neighbouring variables under one name: an entry of a program's file, with its count, or one of those that it makes.</summary>
/// <param name="Name">The name as declared.</param>
/// <param name="First">The place of the first in a point.</param>
/// <param name="Count">How many there are.</param>
/// <param name="IsToken">Whether they are bits that make one word, as in 01101.</param>
internal sealed record VariableGroup(string Name, int First, int Count, bool IsToken = false);

/// <summary>The variables of an external program, and the words in which it gets their values.</summary>
internal sealed class ProgramVariables(Box box, IReadOnlyList<VariableGroup> entries)
{
    /// <summary>Each variable is an entry of its own.</summary>
    public ProgramVariables(Box box)
        : this(box, [.. Singles(box)])
    {
    }

    public Box Box => box;

    /// <summary>Every name that a placeholder may have, in any letter case.</summary>
    public IReadOnlyDictionary<string, VariableGroup> ByName => field ??= entries.Concat(Singles(box))
        .DistinctBy(group => group.Name, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(group => group.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>What the box does not say of the line, for the fingerprint.</summary>
    public IEnumerable<string> Tokens => entries.Where(entry => entry.IsToken).Select(entry => $"token {entry.First} {entry.Count}");

    public string Line(double[] x) => string.Join(' ', entries.SelectMany(entry => Words(entry, x)));

    public IEnumerable<string> Words(VariableGroup group, double[] x)
    {
        IEnumerable<string> values = Enumerable.Range(group.First, group.Count).Select(i => box[i].Format(x[i]));
        return group.IsToken ? [string.Concat(values)] : values;
    }

    private static IEnumerable<VariableGroup> Singles(Box box) =>
        box.Variables.Select((variable, i) => new VariableGroup(variable.Name, i, 1));
}
