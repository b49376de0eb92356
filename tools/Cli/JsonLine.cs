using System.Collections;
using System.Text;

namespace ParetoGate.Cli;

/// <summary>One line of --json output. A number that is undefined or not finite becomes null.</summary>
/// <remarks>Written by hand because loading and warming a serialiser would take a tenth of a cold <c>solve</c>.</remarks>
internal sealed class JsonLine : IEnumerable<KeyValuePair<string, object?>>
{
    private readonly List<KeyValuePair<string, object?>> _members = [];

    /// <summary>Adds text, a number, a truth value, a dictionary, another line or a sequence of those.</summary>
    public void Add(string name, object? value) => _members.Add(new(name, value));

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => _members.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => Format(this);

    private static string Format(object? value) => value switch
    {
        null => "null",
        string text => Quote(text),
        bool flag => flag ? "true" : "false",
        double number => double.IsFinite(number) ? Numbers.Format(number) : "null",
        int number => Numbers.Format(number),
        long number => Numbers.Format(number),
        JsonLine line => "{" + string.Join(',', line._members.Select(member => $"{Quote(member.Key)}:{Format(member.Value)}")) + "}",
        IDictionary map => "{" + string.Join(',', map.Keys.Cast<string>().Select(key => $"{Quote(key)}:{Format(map[key])}")) + "}",
        IEnumerable items => "[" + string.Join(',', items.Cast<object?>().Select(Format)) + "]",
        _ => throw new ArgumentException($"A {value.GetType().Name} has no JSON form.", nameof(value)),
    };

    private static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (char c in text)
        {
            if (c is < ' ' or > '~') quoted.Append("\\u").Append(Convert.ToHexStringLower([(byte)(c >> 8), (byte)c]));
            else quoted.Append(c is '"' or '\\' ? "\\" : "").Append(c);
        }

        return quoted.Append('"').ToString();
    }
}
