namespace ParetoGate.Algorithms;

/// <summary>Any number of weight vectors, spread over the whole simplex.</summary>
public static class WeightVectors
{
    /// <summary>The most vectors. Finding the nearest ones takes time that grows with the square.</summary>
    public const int MaxCount = 20_000;

    /// <summary>
    /// Vectors whose weights sum to 1: Das and Dennis's lattice where the count is a lattice's, and otherwise the next larger one,
    /// thinned evenly but never at a corner.
    /// </summary>
    /// <param name="m">The number of objectives.</param>
    /// <param name="count">The number of vectors.</param>
    /// <exception cref="InputException">Either is below 1, or too large.</exception>
    public static List<double[]> Generate(int m, int count)
    {
        if (m is < 1 or > Limits.Objectives)
            throw new InputException($"Weight vectors have from 1 to {Limits.Objectives} objectives, not {Numbers.Format(m)}.");
        if (count is < 1 or > MaxCount)
            throw new InputException($"There can be from 1 to {MaxCount} weight vectors, not {Numbers.Format(count)}.");
        if (m == 1) return [.. Enumerable.Repeat<double[]>([1], count)];
        int divisions = SimplexLattice.DivisionsFor(m, count);
        if (count <= SimplexLattice.Count(m, divisions) || divisions + 1 >= m) return Thinned(m, count);

        // So coarse a lattice has no point inside the simplex, so the rest go into Deb and Jain's inner layer, of half the size.
        List<double[]> outer = SimplexLattice.Points(m, divisions);
        return [.. outer, .. Thinned(m, count - outer.Count).Select(point => Array.ConvertAll(point, w => (w + 1.0 / m) / 2))];
    }

    private static List<double[]> Thinned(int m, int count)
    {
        int divisions = SimplexLattice.DivisionsFor(m, count);
        List<double[]> lattice = SimplexLattice.Points(m, SimplexLattice.Count(m, divisions) < count ? divisions + 1 : divisions);
        int[] droppable = [.. Enumerable.Range(0, lattice.Count).Where(i => count < m || !lattice[i].Contains(1))];
        int surplus = lattice.Count - count;
        HashSet<int> dropped = [.. Enumerable.Range(0, surplus).Select(k => droppable[(int)((k + 0.5) * droppable.Length / surplus)])];
        return [.. lattice.Where((_, i) => !dropped.Contains(i))];
    }
}
