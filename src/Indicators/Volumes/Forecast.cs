namespace ParetoGate.Indicators.Volumes;

/// <summary>Predicts the work of a <see cref="BoxDecomposition"/> by doing a sample of it.</summary>
/// <remarks>
/// The numbers of points and objectives say little: a lattice can be a thousand times cheaper than random points on the same surface.
/// So the bounds are visited in the order in which they arise, and whenever too many are waiting, half are dropped and the rest count double.
/// </remarks>
internal static class Forecast
{
    private const int MostWaiting = 1024;

    /// <summary>
    /// The expected <see cref="BoxDecomposition.Seconds"/>, or some larger value as soon as it passes <paramref name="enough"/>.
    /// </summary>
    public static double Seconds(RankedPoints points, double enough)
    {
        var boxes = new BoxDecomposition(points);
        var random = new Rng(1);
        var waiting = new PriorityQueue<int[], (int NewestPoint, long Serial)>();
        double seconds = 0, weight = 1;
        long serial = 0;
        while (seconds <= enough)
        {
            double before = boxes.Seconds;
            boxes.Visit();
            seconds += weight * (boxes.Seconds - before);
            while (boxes.Pop() is { } child) Wait(child);
            if (waiting.Count == 0) break;
            if (waiting.Count > MostWaiting)
            {
                // One of each two neighbours in the queue, so that early and late bounds keep their shares.
                List<int[]> kept = [];
                for (int chosen = 0, i = 0; waiting.TryDequeue(out int[]? bound, out _); i ^= 1)
                {
                    if (i == 0) chosen = random.NextInt(2);
                    if (i == chosen) kept.Add(bound);
                }

                kept.ForEach(Wait);
                weight *= 2;
            }

            boxes.Push(waiting.Dequeue());
        }

        return seconds;

        void Wait(int[] bound) => waiting.Enqueue(bound, (bound.Max(), serial++));
    }
}
