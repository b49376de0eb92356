namespace ParetoGate.Unit;

internal static class TestBudget
{
    /// <summary>The budget for a test of the whole catalogue. A model costs far more for each point, and needs far fewer.</summary>
    public static int For(string algorithm, int usual, int forAModel) => algorithm == "surrogate" ? Math.Min(usual, forAModel) : usual;
}
