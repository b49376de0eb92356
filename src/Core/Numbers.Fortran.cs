namespace ParetoGate;

internal static partial class Numbers
{
    // Quadruple precision is written in about 45 characters.
    private const int LongestFortranNumber = 128;

    /// <summary>
    /// Reads what <see cref="TryParse"/> reads, and also Fortran's exponents: 1.0D+00, 1.0Q+00, and 1.0+100, which has lost its letter
    /// to the third digit. That last form must have a decimal point and three digits, so that 2024-123 and 1.5-2 are not numbers.
    /// </summary>
    public static bool TryParseFortran(ReadOnlySpan<char> text, out double value)
    {
        if (TryParse(text, out value)) return true;
        text = text.Trim();
        if (text.Length > LongestFortranNumber) return false;

        int letter = text.IndexOfAny("DdQq");
        if (letter >= 0) return TryParseScientific(text[..letter], text[(letter + 1)..], out value);

        int sign = text.Length - "+100".Length;
        bool lostItsLetter = sign > 0 && text[sign] is '+' or '-' && text[..sign].Contains('.');
        return lostItsLetter && TryParseScientific(text[..sign], text[sign..], out value);
    }

    private static bool TryParseScientific(ReadOnlySpan<char> mantissa, ReadOnlySpan<char> exponent, out double value) =>
        TryParse(string.Concat(mantissa, "E", exponent), out value);
}
