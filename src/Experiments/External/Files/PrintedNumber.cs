using System.Text.RegularExpressions;

namespace ParetoGate.Experiments;

/// <summary>A number that a program gave, and the word after it unless that was converted.</summary>
internal readonly record struct Reading(double Value, string Unit);

/// <summary>A value is missing, or cannot be read for certain. The message is worded to follow "it".</summary>
internal sealed class UnreadableValueException(string message) : Exception(message);

/// <summary>Reads the number at the start of a text, and refuses one that may be only part of what was meant.</summary>
internal static partial class PrintedNumber
{
    /// <param name="text">What follows the equals sign.</param>
    /// <param name="unit">The unit to convert to, if the user stated one.</param>
    /// <param name="reading">The number.</param>
    /// <returns>Null, or why it cannot be read, worded to follow the text.</returns>
    public static string? TryRead(string text, string? unit, out Reading reading)
    {
        reading = default;
        text = text.Trim().Replace('\u2212', '-');
        Match number = Number().Match(text);
        if (!number.Success || !Numbers.TryParseFortran(number.Value, out double value) || double.IsNaN(value)) return "is not a number.";
        string rest = text[number.Length..];
        if (Continuation().IsMatch(rest)) return "is not one plain number. Print one with a decimal point, and no thousands separators.";

        Match word = Word().Match(rest);
        string printed = word.Groups["word"].Value.TrimEnd('.');
        bool touches = printed.Length > 0 && word.Groups["space"].Length == 0;
        if (unit is not null) return Convert(value, printed, touches, unit, out reading);
        if (touches ? !PrintedUnits.MayTouchNumber(printed) : PrintedUnits.IsBarePrefix(printed))
            return $"ends in '{Names.Shorten(printed)}', which may change its size. State the value's \"unit\" to have prefixes converted.";
        reading = new Reading(value, printed);
        return null;
    }

    private static string? Convert(double value, string printed, bool touches, string unit, out Reading reading)
    {
        bool isRemark = !touches && !PrintedUnits.IsKnown(printed) && !PrintedUnits.IsBarePrefix(printed) && IsRemark(printed);
        int? power = PrintedUnits.Power(printed, unit) ?? (isRemark ? 0 : null);
        reading = new Reading(Shifted(value, power ?? 0), "");
        return power is null ? $"cannot be converted to {unit}." : null;
    }

    /// <summary>Any other word may be a unit that is not known here.</summary>
    private static bool IsRemark(string word) => word.ToLowerInvariant() is "at" or "after" or "for" or "ok" or "+/-" or "\u00B1";

    /// <summary>Moves the decimal point, so that 4.7n gives the very number that 4.7e-9 does.</summary>
    private static double Shifted(double value, int power)
    {
        if (power == 0 || !double.IsFinite(value)) return value;
        string[] parts = Numbers.Format(value).Split('E');
        long exponent = power + (parts.Length > 1 ? (long)Numbers.Parse(parts[1], "An exponent") : 0);
        return Numbers.Parse($"{parts[0]}E{Numbers.Format(exponent)}", "A converted number");
    }

    [GeneratedRegex(@"^[-+]?(inf(inity)?\b|([0-9]+\.[0-9]*|\.[0-9]+)[-+][0-9]{3}(?![0-9.])|([0-9]+\.?[0-9]*|\.[0-9]+)([edq][-+]?[0-9]+)?)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Number();

    // More of the number, or another: 1,5 and 1 234, 1, 2, 3, a complex 3 + 4i, 1:30, 1.2.3, 1.5 x 10^3 and 1.5 E+03. But 1/s is a unit.
    [GeneratedRegex(@"^(?!\s+1/\p{L})\s*([,:'_./*x\u00D7\u00B7^+-]\s*)?[-+]?\s*([0-9]|\.[0-9]|[ij]\s*\*?[0-9])|^\s+[ed]\s*[-+]?[0-9]+\b(?!\s*=)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Continuation();

    // The word after the number, perhaps in brackets, unless it is the name of the next value.
    [GeneratedRegex(@"^((?<space>\s*[(\[]|\s+)|)(?<word>(?>[^\s,;|()\[\]{}=""]+))(?(space)(?!\s*=|\([^\s)]*\)\s*=))", RegexOptions.ExplicitCapture)]
    private static partial Regex Word();
}
