namespace ParetoGate;

/// <summary>The largest sizes accepted, set well above real use so that a slip is refused at once. docs/limits.md lists them.</summary>
internal static class Limits
{
    public const int Variables = 100_000;
    public const int Objectives = 100;
    public const int Constraints = 10_000;
    public const int Population = 1_000_000;
    public const int Threads = 1_024;
    public const long Evaluations = 1_000_000_000_000_000;

    /// <summary>Members times variables: 2 GB of coordinates.</summary>
    public const int PopulationValues = 250_000_000;
}
