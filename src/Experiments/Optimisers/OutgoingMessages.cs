using System.Buffers;
using System.Text;
using System.Text.Json;

namespace ParetoGate.Experiments;

/// <summary>The lines that an optimiser is sent. They are plain ASCII, so the encoding that it reads in makes no difference.</summary>
internal static class OutgoingMessages
{
    public const int Protocol = 1;

    /// <summary>Begins a run. The problem's name is left out, so that an optimiser cannot be tuned to it.</summary>
    public static string Opening(Run run, OptimiserOptions options) => Line(json =>
    {
        Problem problem = run.Problem;
        json.WriteNumber("protocol", Protocol);
        json.WriteNumber("seed", run.Options.Seed);
        json.WriteNumber("evaluations", run.Budget ?? Limits.Evaluations);
        WriteList(json, "variables", run.Box.Count, i => WriteVariable(json, problem.VariableNames[i], run.Box[i]));
        json.WriteNumber("objectives", problem.ObjectiveCount);
        json.WriteNumber("inequalities", problem.InequalityCount);
        json.WriteNumber("equalities", problem.EqualityCount);
        json.WriteStartObject("options");
        foreach ((string name, string value) in options.Values)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(value);
        }

        json.WriteEndObject();
        WriteExtras(json, run);
    });

    /// <summary>Answers a batch with the values of those of its points that were evaluated.</summary>
    public static string Answer(Run run, Population batch) => Line(json =>
    {
        WriteList(json, "f", batch.Count, member => WriteRow(json, batch.F(member), batch.HasFailed(member)));
        WriteList(json, "g", batch.Count, member => WriteRow(json, batch.G(member), batch.HasFailed(member)));
        json.WriteNumber("remaining", run.IsFinished ? 0 : Math.Min(run.Remaining, Limits.Evaluations - run.Evaluations));
    });

    private static string Line(Action<Utf8JsonWriter> writeMembers)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>The keys that only some runs have.</summary>
    private static void WriteExtras(Utf8JsonWriter json, Run run)
    {
        if (run.Problem.EqualityCount > 0) json.WriteNumber("tolerance", Finite(run.Problem.EqualityTolerance));
        if (run.Options.TimeLimit is { } limit) json.WriteNumber("seconds", limit.TotalSeconds);

        var starts = new Population(run.Problem);
        run.Options.Start.AddTo(starts, run.Box, randomCount: 0, run.Random);
        if (starts.Count > 0) WriteList(json, "starts", starts.Count, member => WritePoint(json, run.Problem.Bounds, starts.X(member)));

        Front aspirations = run.ReferencePoints;
        if (aspirations.Count > 0) WriteList(json, "aspirations", aspirations.Count, k => WriteRow(json, aspirations[k], failed: false));
    }

    private static void WriteVariable(Utf8JsonWriter json, string name, Variable variable)
    {
        json.WriteStartObject();
        json.WriteString("name", name);
        if (variable.Kind == VariableKind.Whole) json.WriteString("type", "integer");
        if (variable.Kind == VariableKind.Binary) json.WriteString("type", "binary");
        if (variable.Kind is VariableKind.Real or VariableKind.Whole)
        {
            json.WritePropertyName("lower");
            WriteValue(json, variable, variable.Lower);
            json.WritePropertyName("upper");
            WriteValue(json, variable, variable.Upper);
        }

        if (variable.IsLogScaled) json.WriteString("scale", "log");
        if (variable.Kind == VariableKind.Listed)
            WriteList(json, "values", variable.Values.Count, k => json.WriteNumberValue(variable.Values[k]));
        if (variable.Kind == VariableKind.Choice)
            WriteList(json, "choices", variable.Choices.Count, k => json.WriteStringValue(variable.Choices[k]));
        json.WriteEndObject();
    }

    private static void WritePoint(Utf8JsonWriter json, Box bounds, ReadOnlySpan<double> x)
    {
        json.WriteStartArray();
        for (int i = 0; i < x.Length; i++) WriteValue(json, bounds[i], x[i]);
        json.WriteEndArray();
    }

    private static void WriteValue(Utf8JsonWriter json, Variable variable, double value)
    {
        if (variable.Kind == VariableKind.Choice) json.WriteStringValue(variable.Format(value));
        else json.WriteRawValue(variable.Format(value));
    }

    private static void WriteRow(Utf8JsonWriter json, ReadOnlySpan<double> values, bool failed)
    {
        if (failed)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartArray();
        foreach (double value in values) json.WriteNumberValue(Finite(value));
        json.WriteEndArray();
    }

    private static void WriteList(Utf8JsonWriter json, string key, int count, Action<int> writeItem)
    {
        json.WriteStartArray(key);
        for (int k = 0; k < count; k++) writeItem(k);
        json.WriteEndArray();
    }

    /// <summary>An inequality may be met by an infinite margin, which JSON cannot write.</summary>
    private static double Finite(double value) => Math.Clamp(value, double.MinValue, double.MaxValue);
}
