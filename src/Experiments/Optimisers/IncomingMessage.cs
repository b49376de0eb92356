using System.Text.Json;
using System.Text.RegularExpressions;

namespace ParetoGate.Experiments;

/// <summary>A line from an optimiser: points to evaluate, or the end of its run.</summary>
/// <param name="IsResult">Whether it ends the run.</param>
/// <param name="Points">Points of the problem, not yet evaluated; null for a result that leaves the choice to us.</param>
internal sealed partial record IncomingMessage(bool IsResult, Population? Points)
{
    /// <exception cref="ProtocolException">It is no message, or has a value that the problem did not declare.</exception>
    public static IncomingMessage Parse(string line, Problem problem)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(line);
            return Read(document.RootElement, line, problem);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string cause = NotFinite().Match(line) is { Success: true } word
                ? $"It holds {word.Value}, and every value must be finite."
                : error.Message.Split(" LineNumber:")[0];
            throw new ProtocolException($"sent '{Names.Shorten(line)}', which is not one line of JSON. {cause}");
        }
    }

    private static IncomingMessage Read(JsonElement message, string line, Problem problem)
    {
        bool asks = message.TryGetProperty("evaluate", out JsonElement batch);
        bool ends = message.TryGetProperty("result", out JsonElement result);
        if (asks == ends)
            throw new ProtocolException($"sent '{Names.Shorten(line)}', and a line that starts with {{ must have 'evaluate' or 'result'.");
        if (asks) return new IncomingMessage(IsResult: false, PointsOf(batch, "evaluate", problem));
        return new IncomingMessage(IsResult: true, result.ValueKind == JsonValueKind.Null ? null : PointsOf(result, "result", problem));
    }

    private static Population PointsOf(JsonElement list, string key, Problem problem)
    {
        if (list.ValueKind != JsonValueKind.Array || list.EnumerateArray().Any(point => point.ValueKind != JsonValueKind.Array))
            throw new ProtocolException($"sent {Shown(list)} as '{key}', which must be a list of points, each a list of values.");

        var points = new Population(problem);
        foreach (JsonElement point in list.EnumerateArray())
        {
            int length = point.GetArrayLength();
            if (length != problem.VariableCount)
                throw new ProtocolException($"sent a point of {length} values, and the problem has {problem.VariableCount} variables.");
            ReadPoint(point, problem, points.X(points.Add()));
        }

        return points;
    }

    private static void ReadPoint(JsonElement point, Problem problem, Span<double> x)
    {
        int i = 0;
        foreach (JsonElement value in point.EnumerateArray())
        {
            Variable variable = problem.Bounds[i];
            x[i] = NumberOf(value, variable);
            if (!variable.Takes(x[i]))
                throw new ProtocolException($"sent {Shown(value)} for {problem.VariableNames[i]}, which must be {variable.Domain()}.");
            i++;
        }
    }

    /// <summary>NaN if it is of the wrong sort. A number never stands for a choice, as it could mean a place or a text.</summary>
    private static double NumberOf(JsonElement value, Variable variable) => (value.ValueKind, variable.Kind) switch
    {
        (JsonValueKind.String, VariableKind.Choice) => PlaceOf(value, variable.Choices),
        (JsonValueKind.Number, not VariableKind.Choice) when value.TryGetDouble(out double number) => number,
        (JsonValueKind.True, VariableKind.Binary) => 1,
        (JsonValueKind.False, VariableKind.Binary) => 0,
        _ => double.NaN,
    };

    private static double PlaceOf(JsonElement text, IReadOnlyList<string> choices)
    {
        for (int place = 0; place < choices.Count; place++)
        {
            if (text.ValueEquals(choices[place])) return place;
        }

        return double.NaN;
    }

    /// <summary>Many languages write these, although JSON has no such numbers.</summary>
    [GeneratedRegex(@"\b(nan|inf|infinity)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NotFinite();

    private static string Shown(JsonElement value) => Names.Shorten(value.GetRawText());
}

/// <summary>An optimiser did not keep to the protocol. The message is worded to follow its name.</summary>
internal sealed class ProtocolException(string message) : Exception(message);
