namespace ParetoGate.Indicators;

/// <summary>What a front is measured against. One context serves everything that is compared, so that all share one frame.</summary>
internal sealed record IndicatorContext
{
    /// <summary>The true or best known front, which also gives the ideal and nadir points.</summary>
    public Front? ReferenceFront { get; init; }

    /// <summary>The reference point of hv. If absent, it is the reference front's nadir plus a tenth of its range.</summary>
    public IReadOnlyList<double>? ReferencePoint { get; init; }

    /// <summary>For igd-z: the front's nearest point Z* to each aspiration point.</summary>
    public Front? Targets { get; init; }

    /// <summary>For purity, nd-points and the spreads: the non-dominated union of all compared fronts, the measured one included.</summary>
    public Front? Union { get; init; }

    /// <summary>For coverage: the front of which a share is covered.</summary>
    public Front? Rival { get; init; }
}
