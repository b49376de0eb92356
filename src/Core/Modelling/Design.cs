using System.Diagnostics.CodeAnalysis;

namespace ParetoGate;

/// <summary>One point, read by its variables' names and types.</summary>
/// <remarks>A name that is unknown, or read as the wrong type, throws an <see cref="InputException"/> that says so.</remarks>
public sealed class Design
{
    private readonly Box _box;
    private readonly double[] _x;

    /// <summary>Names the values of a point of the box, such as one that <see cref="Problem.Evaluate"/> is given.</summary>
    public Design(Box box, ReadOnlySpan<double> x)
    {
        ArgumentNullException.ThrowIfNull(box);
        if (x.Length != box.Count) throw new InputException($"The point has {x.Length} values, but there are {box.Count} variables.");
        _box = box;
        _x = x.ToArray();
    }

    /// <summary>The value of any variable but a choice.</summary>
    public double Real(string name)
    {
        int i = _box.IndexOf(name);
        return _box.Variables[i].Kind != VariableKind.Choice ? _x[i] : throw Misread(i, nameof(Real));
    }

    /// <summary>The value of an integer or binary variable, or of a listed one that is whole.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is what users call it.")]
    public long Integer(string name)
    {
        int i = _box.IndexOf(name);
        bool isWhole = _box.Variables[i].Kind is not (VariableKind.Real or VariableKind.Choice) && double.IsInteger(_x[i]);
        return isWhole && Math.Abs(_x[i]) <= Limits.Integer ? (long)_x[i] : throw Misread(i, nameof(Integer));
    }

    /// <summary>The value of a binary variable.</summary>
    public bool Binary(string name)
    {
        int i = _box.IndexOf(name);
        return _box.Variables[i].Kind == VariableKind.Binary ? _x[i] == 1 : throw Misread(i, nameof(Binary));
    }

    /// <summary>The text of a choice.</summary>
    public string Choice(string name)
    {
        int i = _box.IndexOf(name);
        return _box.Variables[i].Kind == VariableKind.Choice ? _box.Variables[i].Format(_x[i]) : throw Misread(i, nameof(Choice));
    }

    /// <summary>Each name with its value, rounded for reading.</summary>
    public override string ToString() => string.Join(", ", _box.Variables.Select((variable, i) =>
        $"{variable.Name} = {(variable.IsDiscrete ? variable.Format(_x[i]) : Numbers.Format(_x[i], 6))}"));

    private InputException Misread(int i, string reader) =>
        new($"The variable '{Names.Shorten(_box.Variables[i].Name)}' is {_box.Variables[i].Domain()}, so {reader} cannot read it.");
}
