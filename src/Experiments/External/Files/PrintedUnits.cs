namespace ParetoGate.Experiments;

/// <summary>What is known of the units that follow numbers: enough to convert prefixes, and to tell when a number would mislead.</summary>
internal static class PrintedUnits
{
    private static readonly (string Text, int Power)[] Prefixes =
    [
        ("meg", 6), ("Meg", 6), ("MEG", 6), ("f", -15), ("p", -12), ("n", -9), ("u", -6), ("\u00B5", -6), ("\u03BC", -6), ("m", -3),
        ("c", -2), ("k", 3), ("K", 3), ("M", 6), ("G", 9), ("T", 12),
    ];

    /// <summary>These may touch their number, since no program means a power of ten by them.</summary>
    private static readonly HashSet<string> Plain =
    [
        "%", "dB", "db", "dBm", "dBi", "Hz", "hz", "s", "sec", "min", "h", "V", "v", "A", "W", "J", "N", "Nm", "Pa", "bar", "psi", "H", "C",
        "S", "ohm", "Ohm", "ohms", "Ohms", "\u03A9", "\u2126", "deg", "rad", "rpm", "\u00B0", "\u00B0C", "\u00B0F", "kg", "mm", "cm",
    ];

    /// <summary>Units that are also prefixes, in SI or in SPICE. They count as units only after a space.</summary>
    private static readonly HashSet<string> AlsoPrefixes = ["m", "K", "T", "g", "F"];

    private static readonly HashSet<string> Spelt = ["seconds", "minutes", "hours", "degrees", "radians", "in", "ft", "lb", "t", "B"];

    public static bool MayTouchNumber(string unit) => Plain.Contains(unit);

    public static bool IsBarePrefix(string word) => !AlsoPrefixes.Contains(word) && Prefixes.Any(prefix => prefix.Text == word);

    /// <summary>Whether it is surely a unit, and not a remark or the start of the next name.</summary>
    public static bool IsKnown(string word) =>
        word.Contains('/') || word.Contains('^') || Stems(word).Any(stem => Plain.Contains(stem) || AlsoPrefixes.Contains(stem))
            || Spelt.Contains(word);

    /// <summary>Whether numbers with these words after them are on different scales. Remarks such as "ok" may change freely.</summary>
    public static bool Conflict(string a, string b) => a != b && ((IsKnown(a) && IsKnown(b)) || Stems(a).Intersect(Stems(b)).Any());

    /// <summary>The power of ten that converts from the printed unit; null if it is another unit, or the prefix is in doubt.</summary>
    public static int? Power(string printed, string wanted)
    {
        if (printed == wanted || printed.Length == 0) return 0;

        // A prefix is raised with its unit: a square millimetre is not a thousandth of a square metre.
        if (wanted.Split('/')[0].Any(c => char.IsNumber(c) || c == '^')) return null;
        foreach ((string stem, int wantedPower) in Splits(wanted).Where(split => split.Stem.Length > 0))
        {
            foreach ((string other, int power) in Splits(printed))
            {
                if (other == stem || (stem.Length > 1 && Names.Same(other, stem))) return power - wantedPower;
            }
        }

        // M alone is mega in SI and milli in SPICE.
        bool isPlain = !Splits(wanted).Skip(1).Any(split => IsKnown(split.Stem));
        return isPlain && printed != "M" ? Splits(printed).Where(split => split.Stem.Length == 0).Max(split => (int?)split.Power) : null;
    }

    /// <summary>The word itself, and what is left of it after each prefix that it may start with.</summary>
    private static IEnumerable<(string Stem, int Power)> Splits(string word) => Prefixes
        .Where(prefix => word.StartsWith(prefix.Text, StringComparison.Ordinal))
        .Select(prefix => (word[prefix.Text.Length..], prefix.Power))
        .Prepend((word, 0));

    private static IEnumerable<string> Stems(string word) => Splits(word).Select(split => split.Stem);
}
