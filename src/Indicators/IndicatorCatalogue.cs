using static ParetoGate.Goal;
using static ParetoGate.Indicators.IndicatorInput;

namespace ParetoGate.Indicators;

/// <summary>The indicators by name.</summary>
internal static class IndicatorCatalogue
{
    public static IReadOnlyList<Indicator> All { get; } =
    [
        new("hv", Maximize, "Hypervolume: the volume that the front dominates, up to the reference point. Unscaled.",
            ReferencePoint, (front, context) => Hypervolume.Of(front, [.. ReferencePointOf(context)])),
        AgainstReference("hv-normalized", Maximize, (front, reference) => Hypervolume.Normalized(front, reference),
            "Hypervolume with the reference front's ideal and nadir points scaled to 0 and 1, up to 1.1, as a share of that box."),
        AgainstReference(
            "igd", Minimize, Distances.Igd, "The mean distance from a reference point to the nearest point of the front. Unscaled."),
        AgainstReference("igd-plus", Minimize, Distances.IgdPlus,
            "The mean distance from a reference point to the region that the front dominates. Unscaled."),
        AgainstReference(
            "gd", Minimize, Distances.Gd, "The mean distance from a point of the front to the nearest reference point. Unscaled."),
        AgainstReference("delta-1", Minimize, (front, reference) => Distances.AveragedHausdorff(front, reference, 1),
            "Averaged Hausdorff distance: the larger of GD and IGD. Unscaled."),
        AgainstReference("delta-2", Minimize, (front, reference) => Distances.AveragedHausdorff(front, reference, 2),
            "Averaged Hausdorff distance: the larger of GD and IGD, each as a root mean square. Unscaled."),
        AgainstReference("epsilon-additive", Minimize, Distances.AdditiveEpsilon,
            "The least shift of the front, in every objective, that makes it cover the reference front. Unscaled."),
        new("coverage", Maximize, "The share of the rivals' points that the front dominates or equals.",
            Rival, (front, context) => Rivalry.Coverage(front, context.Rival ?? context.ReferenceFront!)),
        AgainstUnion("purity", Maximize, Rivalry.Purity, "The share of the front's points that no compared front dominates."),
        AgainstUnion("nd-points", Maximize, (front, union) => Rivalry.NondominatedPoints(front, union),
            "The number of the front's points that no compared front dominates."),
        AgainstUnion("gamma-spread", Minimize, Rivalry.GammaSpread,
            "The widest gap in any objective, between neighbours or to the extremes of the compared fronts. Unscaled."),
        AgainstUnion("delta-spread", Minimize, Rivalry.DeltaSpread,
            "How uneven the gaps are in the worst objective; 0 is even spacing that reaches the extremes of the compared fronts."),
        new("igd-z", Minimize,
            "The mean distance from the optimum nearest each aspiration point to the nearest member of the population. Unscaled.",
            Targets, (front, context) => Distances.Igd(front, context.Targets!)) { TakesWholePopulation = true },
        AgainstReference("w", Minimize, TchebycheffSum.Of,
            "The sum, over a fixed lattice of weights, of the best Tchebycheff distance to the reference front's ideal point. Unscaled."),
    ];

    public static Indicator Find(string name) => Names.Find(All, indicator => indicator.Name, name, "indicator");

    /// <summary>The reference point that hv uses in a context in which it can be measured.</summary>
    public static IReadOnlyList<double> ReferencePointOf(IndicatorContext context) =>
        context.ReferencePoint ?? new ObjectiveScale(context.ReferenceFront!).ReferencePoint();

    private static Indicator AgainstReference(string name, Goal goal, Func<Front, Front, double> formula, string description) =>
        new(name, goal, description, ReferenceFront, (front, context) => formula(front, context.ReferenceFront!));

    private static Indicator AgainstUnion(string name, Goal goal, Func<Front, Front, double> formula, string description) =>
        new(name, goal, description, Union, (front, context) => formula(front, context.Union ?? context.ReferenceFront!));
}
