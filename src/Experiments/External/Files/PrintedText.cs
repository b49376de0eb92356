using System.Text;
using System.Text.RegularExpressions;

namespace ParetoGate.Experiments;

/// <summary>What a program printed or wrote to a file, from which values are read by name: as JSON, or as "name = value".</summary>
internal sealed partial class PrintedText
{
    /// <summary>How much is looked at on either side of a name, so that one endless line costs no more than many.</summary>
    private const int Reach = 300;

    private readonly string _text;
    private readonly string _place;
    private readonly List<NamedText> _json;

    /// <param name="bytes">The text, in any usual encoding.</param>
    /// <param name="place">Where it is from, worded to follow "in".</param>
    public PrintedText(byte[] bytes, string place)
    {
        _text = Colour().Replace(Decoded(bytes), "");
        _place = place;
        _json = PrintedJson.Values(_text);
    }

    /// <exception cref="UnreadableValueException">It is missing or no number, or there are several that differ.</exception>
    public Reading Read(WantedValue wanted)
    {
        string name = Names.Shorten(wanted.Key);
        List<string> found = Find(wanted.Key, StringComparison.Ordinal);
        if (found.Count == 0) found = Find(wanted.Key, StringComparison.OrdinalIgnoreCase);
        if (found.Count == 0) throw new UnreadableValueException($"gave no value for {name} in {_place}.{NearMiss(wanted.Key)}");
        if (wanted.Take != Take.Only) return NumberIn(wanted.Take == Take.First ? found[0] : found[^1]);

        Reading last = NumberIn(found[^1]);
        string? other = found.Find(text => PrintedNumber.TryRead(text, wanted.Unit, out Reading one) is not null || Differ(one, last));
        return other is null
            ? last
            : throw new UnreadableValueException($"gave {name} {found.Count} times in {_place}, as '{Shown(other)}' and as "
                + $"'{Shown(found[^1])}'. Say which counts, with \"take\": \"last\" or \"first\".");

        Reading NumberIn(string text) => PrintedNumber.TryRead(text, wanted.Unit, out Reading reading) is { } fault
            ? throw new UnreadableValueException($"gave {name} as '{Shown(text)}' in {_place}, which {fault}")
            : reading;
    }

    private static bool Differ(Reading a, Reading b) => a.Value != b.Value || PrintedUnits.Conflict(a.Unit, b.Unit);

    private static string Shown(string text) => Names.Shorten(Spaces().Replace(text.Trim(), " "));

    private static string Decoded(byte[] bytes)
    {
        try
        {
            return TextDecoder.Decode(bytes, "", out _);
        }
        catch (InputException)
        {
            // A log may hold backspaces or a stray null, and still have its values.
            return Encoding.UTF8.GetString(bytes).ReplaceLineEndings("\n");
        }
    }

    /// <summary>Whether a name starts here, and is not the tail of another such as dc_gain or "max gain", nor in a comment.</summary>
    private static bool StartsName(ReadOnlySpan<char> before)
    {
        if (before.IsWhiteSpace()) return true;
        if (Comment().IsMatch(before)) return false;
        if (Separator().IsMatch(before)) return true;
        Match earlier = EarlierValue().Match(before.ToString());
        string unit = earlier.Groups["unit"].Value;

        // Before a name, "min" is seldom minutes.
        return earlier.Success && (unit.Length == 0 || (PrintedUnits.IsKnown(unit) && unit is not ("min" or "in")));
    }

    /// <summary>The text of each value with this name, in the order of printing.</summary>
    private List<string> Find(string key, StringComparison comparison)
    {
        IEnumerable<NamedText> inJson = _json.Where(value => value.Name.Equals(key, comparison));
        return [.. Assignments(key, comparison).Concat(inJson).OrderBy(value => value.Line).Select(value => value.Text)];
    }

    private List<NamedText> Assignments(string key, StringComparison comparison)
    {
        List<NamedText> found = [];
        int line = 0;
        int counted = 0;

        // A key such as "Total mass:" brings its own sign.
        bool hasSign = key[^1] is ':' or '=';
        foreach (int at in PlacesOf(key, comparison))
        {
            line += _text.AsSpan(counted..at).Count('\n');
            counted = at;
            ReadOnlySpan<char> after = RestOfLine(at + key.Length).TrimStart();
            bool hasValue = hasSign || after is ['=', ..] and not [_, '=' or '>', ..];
            if (hasValue && StartsName(StartOfLine(at))) found.Add(new NamedText(key, after[(hasSign ? 0 : 1)..].ToString(), line));
        }

        return found;
    }

    private IEnumerable<int> PlacesOf(string key, StringComparison comparison)
    {
        for (int at = _text.IndexOf(key, comparison); at >= 0; at = _text.IndexOf(key, at + 1, comparison)) yield return at;
    }

    private ReadOnlySpan<char> StartOfLine(int end)
    {
        ReadOnlySpan<char> before = _text.AsSpan(Math.Max(0, end - Reach)..end);
        return before[(before.LastIndexOf('\n') + 1)..];
    }

    /// <summary>Spaces are skipped before the reach is counted, so that no number is cut short.</summary>
    private ReadOnlySpan<char> RestOfLine(int start)
    {
        ReadOnlySpan<char> after = _text.AsSpan(start);
        int padding = after.Length - after.TrimStart(" \t=").Length;
        after = after[..Math.Min(after.Length, padding + Reach)];
        return after.IndexOf('\n') is var end and >= 0 ? after[..end] : after;
    }

    /// <summary>Shows where the name stands in another form, since "key" can often mend that.</summary>
    private string NearMiss(string key)
    {
        if (_json.Find(value => value.Name.Contains(key, StringComparison.OrdinalIgnoreCase)).Name is { } path)
            return $" If {Names.Shorten(path)} is meant, make that its \"key\".";
        string? line = PlacesOf(key, StringComparison.OrdinalIgnoreCase)
            .Where(at => !char.IsLetter(_text.ElementAtOrDefault(at - 1)) && !char.IsLetter(_text.ElementAtOrDefault(at + key.Length)))
            .TakeLast(1)
            .Select(at => string.Concat(StartOfLine(at), RestOfLine(at)))
            .FirstOrDefault();
        return line is null ? "" : $" The last line that mentions it is '{Shown(line)}'.";
    }

    [GeneratedRegex(@"\e\[[0-9;]*[A-Za-z]")]
    private static partial Regex Colour();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    // A program may echo its input, with the values of an earlier design in the comments.
    [GeneratedRegex(@"^\s*(#|//|[*%!;$]\s)")]
    private static partial Regex Comment();

    // As after "INFO: ", "[12:00] ", "a=1," or a table's "|".
    [GeneratedRegex(@"([,;|]\s*|[:\]>]\s+)$", RegexOptions.RightToLeft)]
    private static partial Regex Separator();

    [GeneratedRegex(@"=\s*([^\s=]+|[-+.0-9][^\s=]*\s+(?<unit>[^\s=]+))\s+$", RegexOptions.ExplicitCapture)]
    private static partial Regex EarlierValue();
}
