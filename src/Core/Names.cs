namespace ParetoGate;

/// <summary>Looks names up in any letter case, and suggests the nearest one for a misspelling.</summary>
internal static class Names
{
    private const int LongestShown = 60;

    public static bool Same(string a, string b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);

    /// <summary>Finds the entry called <paramref name="name"/>; <paramref name="kind"/> words the error, as in "algorithm".</summary>
    public static T Find<T>(IEnumerable<T> entries, Func<T, string> nameOf, string name, string kind)
    {
        foreach (T entry in entries)
        {
            if (Same(nameOf(entry), name.Trim())) return entry;
        }

        throw Unknown(kind, name, entries.Select(nameOf));
    }

    public static InputException Unknown(string kind, string name, IEnumerable<string> known)
    {
        string shown = Shorten(name);
        string? nearest = known.MinBy(candidate => EditDistance(shown.ToLowerInvariant(), candidate.ToLowerInvariant()));
        return new InputException($"Unknown {kind} '{shown}'. " + (nearest is null ? "There are none." : $"Did you mean '{nearest}'?"));
    }

    /// <summary>Makes a user's text fit into a one-line message.</summary>
    public static string Shorten(string text) =>
        string.Concat(text.Take(LongestShown).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > LongestShown ? "..." : "");

    /// <summary>Turns FiniteDifference into finite-difference.</summary>
    public static string Kebab(string pascalCase) =>
        string.Concat(pascalCase.Select((c, i) => (i > 0 && char.IsUpper(c) ? "-" : "") + char.ToLowerInvariant(c)));

    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 0; i < a.Length; i++)
        {
            int diagonal = row[0]++;
            for (int j = 0; j < b.Length; j++)
                (diagonal, row[j + 1]) = (row[j + 1], Math.Min(Math.Min(row[j], row[j + 1]) + 1, diagonal + (a[i] == b[j] ? 0 : 1)));
        }

        return row[^1];
    }
}
