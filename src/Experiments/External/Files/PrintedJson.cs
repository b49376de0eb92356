using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ParetoGate.Experiments;

/// <summary>A value's text, with its name and the line of the output on which it, or its JSON document, starts.</summary>
internal readonly record struct NamedText(string Name, string Text, int Line = 0);

/// <summary>Finds the JSON objects in a program's output, which may have lines of its log around them.</summary>
internal static partial class PrintedJson
{
    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>Every value of every object that starts a line, under its path, such as tip.stress or modes[0].</summary>
    public static List<NamedText> Values(string text)
    {
        List<NamedText> values = [];
        if (!text.Contains('{')) return values;

        // Python writes NaN and Infinity bare, which JSON does not allow.
        string quoted = StringOrBareWord().Replace(text, match => match.Value[0] == '"' ? match.Value : $"\"{match.Value}\"");
        ReadOnlySpan<byte> rest = Encoding.UTF8.GetBytes(quoted);
        for (int line = 0; !(rest = rest.TrimStart(" \t"u8)).IsEmpty; line++)
        {
            int used = rest[0] is (byte)'{' or (byte)'[' ? ReadDocument(rest, line, values) : 0;
            line += rest[..used].Count((byte)'\n');
            rest = rest[used..].IndexOf((byte)'\n') is var end and >= 0 ? rest[(used + end + 1)..] : [];
        }

        return values;
    }

    /// <summary>Gives the bytes that it has dealt with. Those of a broken document hold no values, however whole its parts.</summary>
    private static int ReadDocument(ReadOnlySpan<byte> text, int line, List<NamedText> values)
    {
        // Most lines that start with a bracket are a log's, and an exception for each would be slow.
        if (text[0] == '[' && text[1..].TrimStart(" \t\n"u8) is not [(byte)'{', ..]) return 0;
        var reader = new Utf8JsonReader(text, Lenient);
        try
        {
            JsonElement root = JsonElement.ParseValue(ref reader);

            // A list of records is the same names printed again.
            JsonElement[] records = root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : [root];
            NamedText[] leaves = [.. records.SelectMany(record => Leaves("", record)).Select(leaf => leaf with { Line = line })];
            values.AddRange(leaves);
            return (int)reader.BytesConsumed;
        }
        catch (JsonException error)
        {
            return LengthOfLines(text, (error.LineNumber ?? 0) - 1);
        }
        catch (InvalidOperationException)
        {
            // A string holds half a character.
            return (int)reader.BytesConsumed;
        }
    }

    private static int LengthOfLines(ReadOnlySpan<byte> text, long lines)
    {
        int length = 0;
        for (long line = 0; line < lines; line++) length += text[length..].IndexOf((byte)'\n') + 1;
        return length;
    }

    private static IEnumerable<NamedText> Leaves(string path, JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object =>
            element.EnumerateObject().SelectMany(member => Leaves(path.Length > 0 ? $"{path}.{member.Name}" : member.Name, member.Value)),
        JsonValueKind.Array => element.EnumerateArray().SelectMany((item, i) => Leaves($"{path}[{Numbers.Format(i)}]", item)),
        JsonValueKind.String => [new NamedText(path, element.GetString()!)],
        JsonValueKind.True or JsonValueKind.False => [new NamedText(path, element.GetBoolean() ? "1" : "0")],
        _ => [new NamedText(path, element.GetRawText())],
    };

    [GeneratedRegex(@"""(?>[^""\\\n]|\\.)*""|-?\b(NaN|nan|Infinity|inf)\b", RegexOptions.ExplicitCapture)]
    private static partial Regex StringOrBareWord();
}
