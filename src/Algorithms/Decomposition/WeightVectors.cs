namespace ParetoGate.Algorithms;

/// <summary>Any number of weight vectors, spread over the whole simplex.</summary>
internal static class WeightVectors
{
    /// <summary>Finding neighbours, and NSGA-III's association, take time that grows with the square of the count.</summary>
    public const int MaxCount = 20_000;

    /// <summary>
    /// The lattice itself where the count is a lattice's. Otherwise the next larger one, thinned evenly but never at a corner.
    /// </summary>
    public static List<double[]> Generate(int m, int count)
    {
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
