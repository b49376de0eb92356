namespace ParetoGate.Numerics;

/// <summary>
/// One or more doubles side by side. A kernel is written once over this interface, and because lanes never mix,
/// its bits do not depend on the width. Call it with <see cref="WideLanes"/> where that is fast, else with <see cref="Lanes"/>.
/// </summary>
internal interface ILanes<T> : IReal<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Width { get; }

    /// <summary>Declared again because the compiler does not look for conversions in a base interface.</summary>
    static abstract implicit operator T(double value);

    /// <summary>a * b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);

    /// <summary>Whether a &lt; b in every lane; false for NaN.</summary>
    static abstract bool AllLess(T a, T b);

    static abstract T And(T a, T b);

    static abstract T Xor(T a, T b);

    /// <summary>Adds the bit patterns as integers.</summary>
    static abstract T AddBits(T a, T b);

    static abstract T ShiftLeft(T x, int count);

    static abstract T ShiftRight(T x, int count);
}
