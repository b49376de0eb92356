namespace ParetoGate.Problems;

/// <summary>
/// Problems that give a method nothing for free. The optimal set is shifted off the centre and rotated off the axes, as a seed says.
/// The variables' ranges run from 0.001 to 1,000, and the objectives have unlike units and offsets. Every front is exact.
/// </summary>
public abstract class RotatedProblem : BuiltInProblem
{
    /// <summary>The most variables whose scratch copy goes on the stack.</summary>
    private const int StackLimit = 256;

    private static readonly double[] Units = [1e-3, 1e4, 1, 30, 0.1];
    private static readonly double[] Offsets = [5, -2e4, 100, 0, -3];

    private protected RotatedProblem(string name, int variables, int seed, int objectives, int inequalities = 0)
        : this(new Placement(variables, Generator(name, seed)), objectives, inequalities) => Parameters = SeedParameter(seed);

    private RotatedProblem(Placement placement, int objectives, int inequalities)
        : base(placement.Bounds, objectives, inequalities) => Placement = placement;

    internal Placement Placement { get; }

    /// <inheritdoc/>
    protected sealed override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        Span<T> y = x.Length <= StackLimit ? stackalloc T[x.Length] : new T[x.Length];
        Placement.ToModel(x, y);
        Model(y, f, g);
        for (int j = 0; j < f.Length; j++) f[j] = f[j] * Units[j] + Offsets[j];
    }

    /// <summary>Gives each name its own sequence, so that problems with one seed are not placed alike.</summary>
    private protected static Rng Generator(string name, int seed) => new(name.Aggregate((long)seed, (hash, letter) => 31 * hash + letter));

    /// <summary>The objectives that a user sees for those of the model.</summary>
    private protected static double[] InUnits(double[] f) => [.. f.Select((value, j) => value * Units[j] + Offsets[j])];

    /// <summary>Weights that rise from 1 to <paramref name="ratio"/> by equal factors.</summary>
    private protected static double[] Rising(int count, double ratio) =>
        [.. Enumerable.Range(0, count).Select(i => PortableMath.Pow(ratio, i / Math.Max(1.0, count - 1)))];

    /// <summary>
    /// The problem in its own coordinates, which it may overwrite. Its front spans about 0 to 1 in each objective, and its optimal
    /// set must lie within <see cref="Placement.Reach"/> of the origin.
    /// </summary>
    private protected abstract void Model<T>(Span<T> y, Span<T> f, Span<T> g) where T : unmanaged, IReal<T>;
}
