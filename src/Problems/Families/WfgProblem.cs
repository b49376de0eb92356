using System.Runtime.CompilerServices;

namespace ParetoGate.Problems;

/// <summary>
/// The problems of Huband, Hingston, Barone and While, "A review of multiobjective test problems and a scalable test problem
/// toolkit" (2006). Variable i lies in [0, 2i]. The first k are reduced, in m - 1 equal groups, to a position on the front, and the
/// rest to a distance from it. By default k is the larger of 4 and 2 (m - 1), and n = k + 20.
/// </summary>
public abstract class WfgProblem : BuiltInProblem
{
    /// <summary>The value of a distance variable, as a share of its range and after any bias, that puts a point on the front.</summary>
    private protected const double Optimum = 0.35;

    /// <summary>The most variables whose scratch copy goes on the stack.</summary>
    private protected const int StackLimit = 256;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly double[] _perRange;

    private protected WfgProblem(int? variables, int objectives, int? k, bool pairsDistances = false, int mostVariables = Limits.Variables)
        : base(Ranges(variables ?? PositionCount(objectives, k) + 20), Scalable(objectives))
    {
        K = PositionCount(objectives, k);
        if (VariableCount <= K)
            throw new InputException($"{Name} needs more variables than its k = {K} position variables, not n = {VariableCount}.");
        if (pairsDistances && (VariableCount - K) % 2 != 0)
            throw new InputException($"{Name} needs n - k to be even, not n = {VariableCount} and k = {K}.");
        if (VariableCount > mostVariables)
            throw new InputException($"{Name} compares every pair of variables, so n is at most {mostVariables}, not {VariableCount}.");
        Parameters = PositiveParameter("k", K);
        _perRange = [.. Enumerable.Range(1, VariableCount).Select(i => 0.5 / i)];
    }

    internal override FrontShape TrueFront => new SurfaceFront(ObjectiveCount, weights => Stretched(SurfaceFront.OnSphere(weights)));

    /// <summary>The number of position variables.</summary>
    private protected int K { get; }

    /// <summary>The variables that are reduced to value j: a position, or the distance if j = m - 1.</summary>
    private protected Range Group(int j)
    {
        int size = K / (ObjectiveCount - 1);
        return j == ObjectiveCount - 1 ? K..VariableCount : (j * size)..((j + 1) * size);
    }

    private protected static double[] Stretched(double[] unit) => [.. unit.Select((h, j) => 2 * (j + 1) * h)];

    /// <summary>
    /// The front of WFG1 and WFG2: the convex shape, but with another last objective, over the pieces of x1 where that is efficient.
    /// </summary>
    private protected FrontShape ConvexFront(Func<double, double> last, Piece[] pieces)
    {
        if (ObjectiveCount == 2) return new CurveFront(x1 => Point(x1, [1]), pieces);
        return new SurfaceFront(
            ObjectiveCount,
            weights => Point(pieces.Length == 1 ? 1 - weights[^1] : Piece.At(pieces, 1 - weights[^1]), weights[..^1]),
            crowds: true);

        double[] Point(double x1, double[] direction)
        {
            double radius = 1 - PortableMath.Sin(Math.PI / 2 * (1 - x1));
            double[] section = direction.Max() > 0 ? SurfaceFront.OnConvexShape(direction) : direction;
            return Stretched([.. SurfaceFront.Scaled(section, radius), last(x1)]);
        }
    }

    /// <summary>Scales the variables to [0, 1].</summary>
    private protected void Normalize<T>(ReadOnlySpan<T> x, Span<T> y) where T : unmanaged, IReal<T>
    {
        for (int i = 0; i < x.Length; i++) y[i] = x[i] * _perRange[i];
    }

    /// <summary>s_linear on the distance variables.</summary>
    private protected void ShiftDistances<T>(Span<T> y) where T : unmanaged, IReal<T>
    {
        foreach (ref T yi in y[K..]) yi = Linear(yi - Optimum);
    }

    /// <summary>s_linear of a variable that is this far above the optimum: 0 there, and 1 at both bounds.</summary>
    [MethodImpl(Inline)]
    private protected static T Linear<T>(T offset) where T : unmanaged, IReal<T> =>
        T.Abs(offset) * T.IfLess(offset, 0.0, 1 / Optimum, 1 / (1 - Optimum));

    /// <summary>s_decept: a well 0.002 wide at the optimum, and slopes that lead away from it to 0.05 at the bounds.</summary>
    [MethodImpl(Inline)]
    private protected static T Deceptive<T>(T y) where T : unmanaged, IReal<T>
    {
        const double aperture = 0.001;
        const double fall = 1 - 0.05;
        T away = T.Abs(y - Optimum);
        T slope = T.IfLess(y, Optimum, fall / (Optimum - aperture), fall / (1 - Optimum - aperture));
        return T.IfLess(away, aperture, away * (1 / aperture), 1.0 - (away - aperture) * slope);
    }

    /// <summary>s_multi with A = 30 minima on each side, written in terms of s_linear.</summary>
    [MethodImpl(Inline)]
    private protected static T Multimodal<T>(T y, double hillSize) where T : unmanaged, IReal<T>
    {
        T away = Linear(y - Optimum);
        return (1.0 - T.Cos(61 * Math.PI * away) + hillSize * T.Square(away)) * (1 / (hillSize + 2));
    }

    /// <summary>b_param: raises y to a power that goes from 0.02 through 1 to 50 as the mean of other variables goes from 0 to 1.</summary>
    [MethodImpl(Inline)]
    private protected static T Biased<T>(T y, T mean) where T : unmanaged, IReal<T> =>
        T.Pow(y, T.IfLess(mean, 0.5, 0.02 + 1.96 * mean, 98.0 * mean - 48.0));

    /// <summary>Biases each of the first <paramref name="count"/> variables by the mean of the unbiased ones after it.</summary>
    private protected static void BiasByLater<T>(Span<T> y, int count) where T : unmanaged, IReal<T>
    {
        T later = Sums.Of<T>(y[count..]);
        for (int i = count - 1; i >= 0; i--)
        {
            T unbiased = y[i];
            y[i] = Biased(unbiased, later * (1.0 / (y.Length - 1 - i)));
            later += unbiased;
        }
    }

    /// <summary>r_nonsep over all the values at once.</summary>
    private protected static T Nonseparable<T>(ReadOnlySpan<T> y) where T : unmanaged, IReal<T>
    {
        T differences = 0.0;
        for (int i = 1; i < y.Length; i++)
        {
            foreach (T earlier in y[..i]) differences += T.Abs(y[i] - earlier);
        }

        double half = (y.Length + 1) / 2;
        return (Sums.Of(y) + 2.0 * differences) * (1 / (half * (1 + 2 * y.Length - 2 * half)));
    }

    private protected static T Mean<T>(ReadOnlySpan<T> y) where T : unmanaged, IReal<T> => Sums.Of(y) * (1.0 / y.Length);

    /// <summary>WFG2 and WFG3: means of the position groups, and the mean of r_nonsep over pairs of distance variables.</summary>
    private protected void ReduceInPairs<T>(ReadOnlySpan<T> x, Span<T> t) where T : unmanaged, IReal<T>
    {
        Span<T> y = x.Length <= StackLimit ? stackalloc T[x.Length] : new T[x.Length];
        Normalize(x, y);
        ShiftDistances(y);
        T pairs = 0.0;
        for (int i = K; i < y.Length; i += 2) pairs += Nonseparable<T>(y.Slice(i, 2));
        for (int j = 0; j < t.Length - 1; j++) t[j] = Mean<T>(y[Group(j)]);
        t[^1] = pairs * (2.0 / (y.Length - K));
    }

    /// <summary>WFG4 to WFG9: reduces each group, and places the result on the concave shape.</summary>
    private protected void PlaceConcave<T>(ReadOnlySpan<T> y, Span<T> f, bool separable = true) where T : unmanaged, IReal<T>
    {
        Span<T> t = stackalloc T[f.Length];
        for (int j = 0; j < t.Length; j++) t[j] = separable ? Mean(y[Group(j)]) : Nonseparable(y[Group(j)]);
        Shape.Concave.Place<T>(t, 1.0, f);
        Stretch(f, t[^1]);
    }

    /// <summary>Turns a point h of the unit shape into the objectives, distance + 2j h_j.</summary>
    private protected static void Stretch<T>(Span<T> f, T distance) where T : unmanaged, IReal<T>
    {
        for (int j = 0; j < f.Length; j++) f[j] = distance + 2.0 * (j + 1) * f[j];
    }

    private static int PositionCount(int objectives, int? k)
    {
        int groups = Scalable(objectives) - 1;
        if (k is < 1 or >= Limits.Variables || k % groups > 0)
            throw new InputException($"A WFG problem needs k to be a multiple of m - 1 = {groups}, above 0 and below n, not {k}.");
        return k ?? Math.Max(4, 2 * groups);
    }

    private static Box Ranges(int variables) =>
        new(Box.Uniform(variables, 0, 0).Lower, [.. Enumerable.Range(1, variables).Select(i => 2.0 * i)]);
}
