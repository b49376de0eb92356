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

    /// <summary>The listed values or choices of one variable.</summary>
    public const int Levels = 100_000;

    /// <summary>The size of an integer variable's bounds: a double holds every whole number between them, and their difference.</summary>
    public const long Integer = 1_000_000_000_000_000;

    /// <summary>Members times variables: 2 GB of coordinates.</summary>
    public const int PopulationValues = 250_000_000;
}
