using System.Globalization;

namespace ParetoGate;

/// <summary>Numbers as text, the same in every culture.</summary>
internal static partial class Numbers
{
    /// <summary>The shortest digits that read back as the same bits.</summary>
    public static string Format(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A rounded form for people to read.</summary>
    public static string Format(double value, int significantDigits) =>
        value.ToString("G" + Format(significantDigits), CultureInfo.InvariantCulture);

    public static string Format(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Interval(double lower, double upper) => $"[{Format(lower)}, {Format(upper)}]";

    /// <summary>The nearest number that so many digits can write.</summary>
    public static double Round(double value, int significantDigits) => Parse(Format(value, significantDigits), "A rounded number");

    /// <summary>Reads a number with a decimal point. Accepts inf, and never takes a comma for a thousands mark.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)) return true;
        text = text.Trim();
        bool negative = text.StartsWith('-');
        if (negative || text.StartsWith('+')) text = text[1..];
        value = negative ? double.NegativeInfinity : double.PositiveInfinity;
        return text.Equals("inf", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Reads a number, or says that <paramref name="what"/> must be one.</summary>
    public static double Parse(string text, string what) =>
        TryParse(text, out double value) ? value : throw new InputException($"{what} must be a number, not '{Names.Shorten(text)}'.");

    /// <summary>Reads a whole number in a range. 2e4 is whole.</summary>
    public static long ParseWhole(string text, string what, long min, long max) =>
        TryParse(text, out double value) && double.IsInteger(value) && value >= min && value <= max
            ? (long)value
            : throw new InputException($"{what} must be a whole number from {Format(min)} to {Format(max)}, not '{Names.Shorten(text)}'.");
}
