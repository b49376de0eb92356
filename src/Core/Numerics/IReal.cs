namespace ParetoGate;

/// <summary>
/// The arithmetic in which a <see cref="SmoothProblem"/> is written. ParetoGate supplies the number types: one for values,
/// one for a batch of points and one for derivatives. Every operation gives the same bits in each, on every machine.
/// </summary>
/// <remarks>There are no comparisons, because a batch may need both branches at once: use <see cref="IfLess"/>.</remarks>
/// <typeparam name="T">The number type.</typeparam>
#pragma warning disable CA1000 // Static members are the point of a generic number type.
public interface IReal<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>A constant.</summary>
    static abstract implicit operator T(double value);

    /// <summary>The sum.</summary>
    static abstract T operator +(T a, T b);

    /// <summary>The difference.</summary>
    static abstract T operator -(T a, T b);

    /// <summary>The product.</summary>
    static abstract T operator *(T a, T b);

    /// <summary>The quotient.</summary>
    static abstract T operator /(T a, T b);

    /// <summary>The negation.</summary>
    static abstract T operator -(T x);

    /// <summary>x times x.</summary>
    static abstract T Square(T x);

    /// <summary>The square root. Its derivative at 0 is infinite.</summary>
    static abstract T Sqrt(T x);

    /// <summary>The magnitude. Its derivative at 0 is taken as 0.</summary>
    static abstract T Abs(T x);

    /// <summary>The largest whole number that is not above x.</summary>
    static abstract T Floor(T x);

    /// <summary>The smaller value, or NaN if either is NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger value, or NaN if either is NaN.</summary>
    static abstract T Max(T a, T b);

    /// <summary>The same as <c>a &lt; b ? then : otherwise</c>. A NaN in the branch not taken does no harm.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    /// <inheritdoc cref="PortableMath.Exp"/>
    static abstract T Exp(T x);

    /// <inheritdoc cref="PortableMath.Log"/>
    static abstract T Log(T x);

    /// <inheritdoc cref="PortableMath.Pow"/>
    static abstract T Pow(T x, T y);

    /// <inheritdoc cref="PortableMath.Sin"/>
    static abstract T Sin(T x);

    /// <inheritdoc cref="PortableMath.Cos"/>
    static abstract T Cos(T x);

    /// <inheritdoc cref="PortableMath.Atan"/>
    static abstract T Atan(T x);
}
