namespace ParetoGate.Algorithms;

/// <summary>Uniform points of the run's box: every value of a discrete variable, and every decade of a log-scaled one, as likely.</summary>
public sealed record RandomSampling : ISampling
{
    /// <inheritdoc/>
    public void Sample(Population points, int count, Run run) => Start.Random.AddTo(points, run.Box, count, run.Random);
}
