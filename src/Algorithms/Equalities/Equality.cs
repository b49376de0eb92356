namespace ParetoGate.Algorithms;

/// <summary>One equality h = 0, as the search reads it from a point's constraints.</summary>
/// <param name="Constraint">Its place among the constraints.</param>
/// <param name="Tolerance">How large |h| may be.</param>
/// <param name="IsFolded">Whether the problem gives only |h| - tolerance, so that the sign of h must be inferred.</param>
internal sealed record Equality(int Constraint, double Tolerance, bool IsFolded)
{
    /// <summary>Whether its plane is known for good.</summary>
    public bool IsLinear { get; set; }

    /// <summary>Whether it may yet turn out to be an inequality that is reported as 0 wherever it is met.</summary>
    public bool IsInDoubt { get; set; }

    /// <summary>h, or |h| if it is folded.</summary>
    public double Read(ReadOnlySpan<double> g) => IsFolded ? g[Constraint] + Tolerance : g[Constraint];

    public bool IsMet(ReadOnlySpan<double> g) => IsFolded ? g[Constraint] <= 0 : Math.Abs(g[Constraint]) <= Tolerance;
}
