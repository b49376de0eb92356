using System.Numerics;
using System.Runtime.CompilerServices;

namespace ParetoGate.Numerics;

/// <summary>As many doubles as the processor's usual vector holds: four with AVX2, two with SSE or NEON.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes(Vector<double> value) : ILanes<Lanes>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector<double> _value = value;

    public static int Width => Vector<double>.Count;

    [MethodImpl(Inline)]
    public static implicit operator Lanes(double value) => new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static Lanes operator +(Lanes a, Lanes b) => new(a._value + b._value);

    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes a, Lanes b) => new(a._value - b._value);

    [MethodImpl(Inline)]
    public static Lanes operator *(Lanes a, Lanes b) => new(a._value * b._value);

    [MethodImpl(Inline)]
    public static Lanes operator /(Lanes a, Lanes b) => new(a._value / b._value);

    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes x) => new(-x._value);

    [MethodImpl(Inline)]
    public static Lanes Square(Lanes x) => new(x._value * x._value);

    [MethodImpl(Inline)]
    public static Lanes Sqrt(Lanes x) => new(Vector.SquareRoot(x._value));

    [MethodImpl(Inline)]
    public static Lanes Abs(Lanes x) => new(Vector.Abs(x._value));

    [MethodImpl(Inline)]
    public static Lanes Floor(Lanes x) => new(Vector.Floor(x._value));

    [MethodImpl(Inline)]
    public static Lanes Min(Lanes a, Lanes b) => new(Vector.Min(a._value, b._value));

    [MethodImpl(Inline)]
    public static Lanes Max(Lanes a, Lanes b) => new(Vector.Max(a._value, b._value));

    [MethodImpl(Inline)]
    public static Lanes IfLess(Lanes a, Lanes b, Lanes then, Lanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a._value, b._value), then._value, otherwise._value));

    [MethodImpl(Inline)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => new(Vector.FusedMultiplyAdd(a._value, b._value, c._value));

    [MethodImpl(Inline)]
    public static bool AllLess(Lanes a, Lanes b) => Vector.LessThanAll(a._value, b._value);

    [MethodImpl(Inline)]
    public static Lanes And(Lanes a, Lanes b) => new(a._value & b._value);

    [MethodImpl(Inline)]
    public static Lanes Xor(Lanes a, Lanes b) => new(a._value ^ b._value);

    [MethodImpl(Inline)]
    public static Lanes AddBits(Lanes a, Lanes b) =>
        new(Vector.AsVectorDouble(Vector.AsVectorUInt64(a._value) + Vector.AsVectorUInt64(b._value)));

    [MethodImpl(Inline)]
    public static Lanes ShiftLeft(Lanes x, int count) => new(Vector.AsVectorDouble(Vector.AsVectorUInt64(x._value) << count));

    [MethodImpl(Inline)]
    public static Lanes ShiftRight(Lanes x, int count) => new(Vector.AsVectorDouble(Vector.AsVectorUInt64(x._value) >>> count));

    public static Lanes Exp(Lanes x) => Exponential.Exp(x);

    public static Lanes Log(Lanes x) => Exponential.Log(x);

    public static Lanes Sin(Lanes x) => Trigonometry.Sin(x);

    public static Lanes Cos(Lanes x) => Trigonometry.Cos(x);

    public static Lanes Atan(Lanes x) => Trigonometry.Atan(x);

    public static Lanes Pow(Lanes x, Lanes y) => Exponential.Pow(x, y);
}
