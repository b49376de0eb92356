using System.Runtime.InteropServices;

namespace ParetoGate.Algorithms;

/// <summary>The front in scaled objectives, with what is expected of the points in the present batch.</summary>
internal sealed class ExpectedFront(int objectives)
{
    private readonly List<double> _values = [];

    public void Clear() => _values.Clear();

    public void Add(ReadOnlySpan<double> point) => _values.AddRange(point);

    /// <summary>
    /// Writes how much each of sixteen points would add. That is the least, over the front's points, of the length by which it beats one,
    /// counting only the objectives in which it does. A dominated point gets minus the step that would bring it out.
    /// </summary>
    public void Gains(ReadOnlySpan<Sixteen> points, Span<double> gains)
    {
        ReadOnlySpan<double> values = CollectionsMarshal.AsSpan(_values);
        Sixteen least = double.MaxValue;
        for (int first = 0; first < values.Length; first += objectives)
        {
            Sixteen most = double.MinValue;
            Sixteen squares = 0.0;
            for (int j = 0; j < points.Length; j++)
            {
                Sixteen lead = values[first + j] - points[j];
                most = Sixteen.Max(most, lead);
                lead = Sixteen.Max(0.0, lead);
                squares += lead * lead;
            }

            Sixteen gain = Sixteen.IfLess(most, 0.0, most, squares);
            least = Sixteen.IfLess(least, gain, least, gain);
        }

        Sixteen.Of(gains)[0] = least;
        foreach (ref double gain in gains) gain = gain > 0 ? Math.Sqrt(gain) : gain;
        if (values.Length > 0) return;

        // With no front yet, the sum of the objectives decides.
        gains.Clear();
        foreach (Sixteen objective in points) Sixteen.Of(gains)[0] -= objective;
    }
}
