using ParetoGate.Algorithms;

namespace ParetoGate.Benchmarks;

/// <summary>Seeded inputs that the benchmarks share.</summary>
internal static class Workloads
{
    public static Algorithm Algorithm(string name, params (string Name, int Value)[] options) =>
        options.Aggregate(
            AlgorithmCatalogue.Find(name), (algorithm, option) => AlgorithmOption.With(algorithm, option.Name, $"{option.Value}"));

    /// <summary>Rows of uniform points in a box.</summary>
    public static double[] Uniform(Box box, int count)
    {
        var random = new Rng(1);
        double[] rows = new double[count * box.Count];
        for (int i = 0; i < rows.Length; i++)
            rows[i] = double.Lerp(box.Lower[i % box.Count], box.Upper[i % box.Count], random.NextDouble());
        return rows;
    }

    /// <summary>Uniform points in the unit cube.</summary>
    public static Front Cloud(int count, int m) => new(m, Uniform(Box.Uniform(m, 0, 1), count));
}
