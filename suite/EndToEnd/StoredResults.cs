namespace ParetoGate.EndToEnd;

internal static class StoredResults
{
    /// <summary>Two results folders must hold the same fronts and the same measurements, byte for byte.</summary>
    public static void ShouldBeEqual(string actual, string expected)
    {
        string[] fronts = Fronts(expected);
        Fronts(actual).Should().NotBeEmpty().And.Equal(fronts);
        byte[] Bytes(string root, string file) => File.ReadAllBytes(Path.Combine(root, file));
        IEnumerable<string> files = fronts.Append("measurements.csv");
        string.Join(' ', files.Where(file => !Bytes(actual, file).SequenceEqual(Bytes(expected, file)))).Should().BeEmpty();
    }

    private static string[] Fronts(string root) =>
    [
        .. Directory.GetFiles(root, "seed-*.csv", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path)).Order(StringComparer.Ordinal),
    ];
}
