using System.Text.RegularExpressions;

namespace ParetoGate.Experiments;

/// <summary>The definitions in a MOEA Framework header, such as Maximize or GreaterThanOrEqual("name",0.0,1.0E-10).</summary>
internal static partial class MoeaFrameworkDefinition
{
    private const double DefaultEpsilon = 1e-10;

    public static Goal Objective(string definition, string path) => Split(definition, path).Kind switch
    {
        "minimize" => Goal.Minimize,
        "maximize" => Goal.Maximize,
        _ => throw Unknown(definition, path),
    };

    /// <summary>Gives the test that a raw constraint value must pass. Within epsilon of a threshold counts as on it.</summary>
    public static Func<double, bool> Constraint(string definition, string path)
    {
        (string kind, double[] arguments) = Split(definition, path);
        int thresholds = kind is "between" or "outside" ? 2 : 1;
        if (arguments.Length < thresholds) throw Unknown(definition, path);
        double epsilon = arguments.Length > thresholds ? arguments[thresholds] : DefaultEpsilon;
        double low = arguments[0] - epsilon, high = arguments[thresholds - 1] + epsilon;
        return kind switch
        {
            "lessthan" => value => value < low,
            "lessthanorequal" => value => value <= high,
            "greaterthan" => value => value > high,
            "greaterthanorequal" => value => value >= low,
            "equal" or "between" => value => value >= low && value <= high,
            "notequal" or "outside" => value => value < low || value > high,
            _ => throw Unknown(definition, path),
        };
    }

    private static (string Kind, double[] Arguments) Split(string definition, string path)
    {
        string[] parts = QuotedName().Replace(definition, "")
            .Split(['(', ',', ')'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length == 0) throw Unknown(definition, path);
        double[] arguments =
            Array.ConvertAll(parts[1..], part => Numbers.TryParse(part, out double value) ? value : throw Unknown(definition, path));
        return (parts[0].Split('.')[^1].ToLowerInvariant(), arguments);
    }

    private static InputException Unknown(string definition, string path) =>
        new($"{path}: the header's definition '{Names.Shorten(definition)}' is not one of MOEA Framework's own.");

    [GeneratedRegex("\".*\"")]
    private static partial Regex QuotedName();
}
