namespace ParetoGate.Experiments;

/// <summary>A point for which an external program gave no usable answer.</summary>
/// <param name="Point">The variables.</param>
/// <param name="Cause">What went wrong, worded to follow the program's name.</param>
/// <param name="Folder">Its scratch folder, if it had one and that was kept.</param>
public sealed record FailedEvaluation(IReadOnlyList<double> Point, string Cause, string? Folder);
