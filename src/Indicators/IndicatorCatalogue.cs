namespace ParetoGate.Indicators;

/// <summary>The indicators by name.</summary>
internal static class IndicatorCatalogue
{
    public static IReadOnlyList<Indicator> All { get; } = [];

    public static Indicator Find(string name) => Names.Find(All, indicator => indicator.Name, name, "indicator");
}
