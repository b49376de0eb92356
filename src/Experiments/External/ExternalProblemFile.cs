using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace ParetoGate.Experiments;

/// <summary>Reads the JSON file that describes an external program. docs/external-programs.md describes the format.</summary>
internal static class ExternalProblemFile
{
    public const int Version = 1;

    /// <summary>MOEA Framework's own tolerance for a constraint.</summary>
    private const double DefaultTolerance = 1e-10;

    public static ExternalProblem Read(string path, int? workers)
    {
        JsonInput file = JsonInput.Parse(TextFile.Read(path), path);
        file.RequireVersion(Version);
        file.Allow(
            "version", "name", "revision", "command", "variables", "objectives", "constraints",
            "workers", "timeout", "maxFailures", "replyPrefix");

        JsonInput[] variables = [.. file.Required("variables").OneOrMore().Select(variable => variable.Allow("name", "lower", "upper"))];
        IReadOnlyList<JsonInput> objectives = file.Required("objectives").OneOrMore();
        IReadOnlyList<JsonInput> constraints = file["constraints"]?.ZeroOrMore() ?? [];
        double[] lower = [.. variables.Select(v => Finite(v.Required("lower")))],
            upper = [.. variables.Select(v => Finite(v.Required("upper")))];
        Box bounds = file.Required("variables").Locate(() => new Box(lower, upper));
        Goal[] goals = [.. objectives.Select(GoalOf)];
        AllowedRange[] ranges = [.. constraints.Select(RangeOf)];
        string[] command = CommandOf(file.Required("command"));
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;

        var program = new ExternalProgram(file.Required("command")
            .Locate(() => Executables.Resolve(command[0], folder)), command[1..], folder)
        {
            Workers = workers ?? (int)(file["workers"]?.Whole(1, Limits.Threads) ?? 1),
            Timeout = TimeSpan.FromSeconds(file["timeout"] is { } timeout ? Seconds(timeout) : 3600),
            MaxFailures = (int)(file["maxFailures"]?.Whole(1, int.MaxValue / 100) ?? 25),
            ReplyPrefix = file["replyPrefix"]?.Label(),
        };
        string[] identity = [.. command, file["revision"]?.Text() ?? "", .. ranges.Select(range => range.ToString())];
        string fingerprint = "program="
            + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', identity))), 0, 8);
        string name = file["name"]?.Label() ?? Path.GetFileNameWithoutExtension(path);
        (string[] variableNames, string[] objectiveNames, string[] constraintNames) =
            (NamesOf(variables), NamesOf(objectives), NamesOf(constraints));
        return file.Locate(() => new ExternalProblem(program, bounds, goals.Length, ranges, fingerprint)
        {
            Name = name,
            Goals = goals,
            VariableNames = variableNames,
            ObjectiveNames = objectiveNames,
            ConstraintNames = constraintNames,
            FoldedEqualities = EqualitiesAmong(ranges, constraints),
        });
    }

    private static string[] CommandOf(JsonInput command) => command.Kind == JsonValueKind.Array || !command.Text().Contains(' ')
        ? [.. command.OneOrMore().Select(word => word.Text().Contains('\0') ? throw word.Error("A command cannot hold a null character.") : word.Text())]
        : throw command.Error("No shell is used, so write the command as a list of words, as in [\"python3\", \"model.py\"].");

    private static string[] NamesOf(IReadOnlyList<JsonInput> entries)
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        return
        [
            .. entries.Select(entry => entry.Kind == JsonValueKind.Object ? entry.Required("name") : entry)
                .Select(name => seen.Add(name.Label()) ? name.Label() : throw name.Error($"The name '{Names.Shorten(name.Label())}' is used twice.")),
        ];
    }

    private static Goal GoalOf(JsonInput objective)
    {
        string[] words = ["minimize", "maximize", "minimise", "maximise", "min", "max"];
        JsonInput? direction = objective.Kind == JsonValueKind.Object ? objective.Allow("name", "direction")["direction"] : null;
        return direction?.Read(text => Names.Find(words, word => word, text, "direction")) is ['m', 'a', ..]
            ? Goal.Maximize
            : Goal.Minimize;
    }

    /// <summary>
    /// A bare name follows MOEA Framework: the program gives 0 when the constraint is met, and anything else when it is not.
    /// </summary>
    private static AllowedRange RangeOf(JsonInput constraint)
    {
        if (constraint.Kind != JsonValueKind.Object) return new AllowedRange(0, 0, DefaultTolerance);
        constraint.Allow("name", "atMost", "atLeast", "equals", "tolerance");
        double? atMost = Optional("atMost"), atLeast = Optional("atLeast"), equals = Optional("equals");
        double tolerance = Optional("tolerance") ?? DefaultTolerance;
        if (tolerance < 0 || atLeast > atMost) throw constraint.Error("No value can meet this constraint.");
        if ((atMost ?? atLeast) is null) return new AllowedRange(equals ?? 0, equals ?? 0, tolerance);
        return equals is null
            ? new AllowedRange(atLeast ?? double.NegativeInfinity, atMost ?? double.PositiveInfinity, tolerance)
            : throw constraint.Error("A constraint has 'equals', or 'atLeast' and 'atMost', but not both.");

        double? Optional(string key) => constraint[key] is { } value ? Finite(value) : null;
    }

    /// <summary>A constraint with no stated value may be an inequality that the program reports as 0 wherever it is met.</summary>
    private static FoldedEquality[] EqualitiesAmong(AllowedRange[] ranges, IReadOnlyList<JsonInput> constraints)
    {
        static bool StatesValue(JsonInput entry) => entry.Kind == JsonValueKind.Object && (entry["equals"] ?? entry["atMost"]) is not null;

        IEnumerable<int> equalities = Enumerable.Range(0, ranges.Length).Where(k => ranges[k].Lower == ranges[k].Upper);
        return [.. equalities.Select(k => new FoldedEquality(k, ranges[k].Tolerance, StatesValue(constraints[k])))];
    }

    private static double Finite(JsonInput value) =>
        double.IsFinite(value.Number()) ? value.Number() : throw value.Error("The number must be finite.");

    private static double Seconds(JsonInput value) =>
        value.Number() is > 0 and <= 2e6 ? value.Number() : throw value.Error("'timeout' is in seconds, above 0 and at most 2000000.");
}

/// <summary>The values that meet a constraint.</summary>
internal readonly record struct AllowedRange(double Lower, double Upper, double Tolerance)
{
    /// <summary>The value as an inequality of ours: at most 0 when it is met.</summary>
    public double Excess(double value) =>
        double.IsNaN(value) ? value : Math.Max(double.MaxNumber(Lower - value, value - Upper) - Tolerance, double.MinValue);

    public override string ToString() => $"{Numbers.Format(Lower)}..{Numbers.Format(Upper)}~{Numbers.Format(Tolerance)}";
}

/// <summary>How to start the program and how patient to be with it.</summary>
internal sealed record ExternalProgram(string Executable, IReadOnlyList<string> Arguments, string Folder)
{
    public int Workers { get; init; }

    public TimeSpan Timeout { get; init; }

    /// <summary>The failures in a row, before any success, at which the run is given up.</summary>
    public int MaxFailures { get; init; }

    /// <summary>What each answer starts with, all other lines being the program's own business; null if every line is an answer.</summary>
    public string? ReplyPrefix { get; init; }

    /// <summary>How long it may take to exit at the end of input. MOEA Framework waits as long.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How long its first answer may take before the user is asked whether it flushes.</summary>
    public TimeSpan HintAfter { get; init; } = TimeSpan.FromSeconds(5);
}
