using System.Runtime.CompilerServices;

namespace ParetoGate.Problems;

/// <summary>
/// The UF and CF problems of Zhang, Zhou, Zhao, Suganthan, Liu and Tiwari, "Multiobjective optimization test instances for the CEC 2009
/// special session and competition". The first m - 1 variables place a point along the front. Every later x_j has an optimal value that
/// depends on them, and its deviation y_j from that value is charged to objective (j - 1) mod m, counted from 0.
/// </summary>
public abstract class Cec2009Problem : BuiltInProblem
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For x_j, at index j - 1: the sine and cosine of its phase jπ/n, and the frequency 20π/√j of its ripple.</summary>
    private readonly (double Sin, double Cos, double Frequency)[] _constants;

    /// <summary>For each objective, 2 over the number of variables charged to it.</summary>
    private readonly double[] _weights;

    private protected Cec2009Problem(int variables, int objectives, double lower, double upper, int inequalities = 0)
        : base(UnitHead(variables, objectives - 1, lower, upper), objectives, inequalities)
    {
        // Each objective needs a variable of its own, and a second constraint is on x4.
        RequireVariables(inequalities == 2 ? 4 : 2 * objectives - 1);
        _constants = [.. Enumerable.Range(1, variables).Select(j =>
            (PortableMath.Sin(j * Math.PI / variables), PortableMath.Cos(j * Math.PI / variables), 20 * Math.PI / Math.Sqrt(j)))];
        _weights = [.. Enumerable.Range(0, objectives).Select(k => 2.0 / ((variables - 1 - FirstOf(k)) / objectives + 1))];
    }

    /// <summary>What a deviation costs. The penalties are structs so that each loop is compiled with its own inlined.</summary>
    private protected interface IPenalty
    {
        static abstract T Of<T>(T y) where T : unmanaged, IReal<T>;
    }

    /// <summary>The 21 evenly spaced points from (0, 1) to (1, 0).</summary>
    private protected static CurveFront DottedLine => Line([.. Piece.Unit.Spread(21).Select(t => new Piece(t, t))]);

    /// <summary>0, and the second and fourth quarters of [0, 1]: where sin 4πt is not positive.</summary>
    private protected static Piece[] AlternateQuarters => [new(0, 0), new(0.25, 0.5), new(0.75, 1)];

    private protected static CurveFront Line(params Piece[] pieces) => new(t => [t, 1 - t], pieces);

    private protected static CurveFront RootCurve(params Piece[] pieces) => new(t => [t, 1 - Math.Sqrt(t)], pieces);

    private protected static CurveFront Parabola(params Piece[] pieces) => new(t => [t, 1 - t * t], pieces);

    /// <summary>The index of the first variable charged to an objective. Every m-th from there is too.</summary>
    private protected int FirstOf(int objective) => objective == ObjectiveCount - 1 ? objective : objective + ObjectiveCount;

    private protected double WeightOf(int objective) => _weights[objective];

    /// <summary>The wave at the phase of the variable with this index. The angle-sum rule saves a sine for each variable.</summary>
    [MethodImpl(Inline)]
    private protected T At<T>(Wave<T> wave, int index) where T : unmanaged, IReal<T> =>
        wave.Sin * _constants[index].Cos + wave.Cos * _constants[index].Sin;

    /// <summary>The penalties of every m-th variable from <paramref name="first"/>, whose optimal values lie on a wave.</summary>
    private protected T Sum<T, TPenalty>(ReadOnlySpan<T> x, Wave<T> optimal, int first)
        where T : unmanaged, IReal<T> where TPenalty : struct, IPenalty
    {
        T sum = 0.0;
        for (int i = first, m = ObjectiveCount; i < x.Length; i += m) sum += TPenalty.Of(x[i] - At(optimal, i));
        return sum;
    }

    /// <summary>Adds to each objective twice the mean penalty of its variables.</summary>
    private protected void AddPenalties<T, TPenalty>(ReadOnlySpan<T> x, Wave<T> optimal, Span<T> f)
        where T : unmanaged, IReal<T> where TPenalty : struct, IPenalty
    {
        for (int k = 0; k < f.Length; k++) f[k] += _weights[k] * Sum<T, TPenalty>(x, optimal, FirstOf(k));
    }

    /// <summary>Adds 2/|J| (4 Σ y² - 2 Π cos(20π y/√j) + 2) to each of two objectives.</summary>
    private protected void AddRipples<T, TOptimal>(ReadOnlySpan<T> x, TOptimal optimal, Span<T> f)
        where T : unmanaged, IReal<T> where TOptimal : struct, IOptimalValues<T>
    {
        Span<T> squares = [0.0, 0.0];
        Span<T> product = [1.0, 1.0];
        for (int i = 1; i < x.Length; i++)
        {
            T y = x[i] - optimal.Next(this, i);
            squares[i & 1] += T.Square(y);
            product[i & 1] *= T.Cos(_constants[i].Frequency * y);
        }

        for (int k = 0; k < 2; k++) f[k] += _weights[k] * (4.0 * squares[k] + 2.0 * (1.0 - product[k]));
    }

    /// <summary>UF8, UF10 and CF8 to CF10: the unit sphere, with penalties about the wave 2 x2 sin(2πx1 + jπ/n).</summary>
    private protected void DefineSphere<T, TPenalty>(ReadOnlySpan<T> x, Span<T> f)
        where T : unmanaged, IReal<T> where TPenalty : struct, IPenalty
    {
        Shape.Spherical.Place<T>(x, 1.0, f);
        AddPenalties<T, TPenalty>(x, SlowWave(x), f);
    }

    /// <summary>sin(6πx1 + jπ/n).</summary>
    private protected static Wave<T> FastWave<T>(ReadOnlySpan<T> x) where T : unmanaged, IReal<T> =>
        new(T.Sin(6 * Math.PI * x[0]), T.Cos(6 * Math.PI * x[0]));

    /// <summary>2 x2 sin(2πx1 + jπ/n).</summary>
    private protected static Wave<T> SlowWave<T>(ReadOnlySpan<T> x) where T : unmanaged, IReal<T> =>
        new Wave<T>(T.Sin(2 * Math.PI * x[0]), T.Cos(2 * Math.PI * x[0])).Times(2.0 * x[1]);

    /// <summary>The optimal values of x2, x3 and so on, which must be asked for in that order.</summary>
    private protected interface IOptimalValues<T> where T : unmanaged, IReal<T>
    {
        T Next(Cec2009Problem problem, int index);
    }

    /// <summary>A sin(θ + jπ/n) as a function of j, held as A sin θ and A cos θ.</summary>
    private protected readonly struct Wave<T>(T sin, T cos) : IOptimalValues<T> where T : unmanaged, IReal<T>
    {
        public readonly T Sin = sin;
        public readonly T Cos = cos;

        /// <summary>A cos(θ + jπ/n).</summary>
        public Wave<T> Cosine => new(Cos, -Sin);

        public Wave<T> Times(T factor) => new(factor * Sin, factor * Cos);

        [MethodImpl(Inline)]
        public T Next(Cec2009Problem problem, int index) => problem.At(this, index);
    }

    /// <summary>x1 to a power that rises evenly from 1/2 at j = 2 to 2 at j = n.</summary>
    private protected struct Powers<T>(T x1, int variables) : IOptimalValues<T> where T : unmanaged, IReal<T>
    {
        private readonly double _rise = 1.5 / (variables - 2);
        private readonly T _ratio = T.Pow(x1, 1.5 / (variables - 2));
        private T _power;

        [MethodImpl(Inline)]
        public T Next(Cec2009Problem problem, int index)
        {
            // A product is cheaper than a power, but would lose the infinite slope that exponents below 1 have at x1 = 0.
            double exponent = 0.5 + _rise * (index - 1);
            return _power = exponent <= 1 ? T.Pow(x1, exponent) : _power * _ratio;
        }
    }

    private protected struct Quadratic : IPenalty
    {
        [MethodImpl(Inline)]
        public static T Of<T>(T y) where T : unmanaged, IReal<T> => T.Square(y);
    }

    private protected struct Bumpy : IPenalty
    {
        [MethodImpl(Inline)]
        public static T Of<T>(T y) where T : unmanaged, IReal<T> => 2.0 * T.Square(y) + (1.0 - T.Cos(4 * Math.PI * y));
    }

    private protected struct Bumpier : IPenalty
    {
        [MethodImpl(Inline)]
        public static T Of<T>(T y) where T : unmanaged, IReal<T> => 4.0 * T.Square(y) + (1.0 - T.Cos(8 * Math.PI * y));
    }
}
