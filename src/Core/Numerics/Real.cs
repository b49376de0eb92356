using System.Runtime.CompilerServices;

namespace ParetoGate.Numerics;

/// <summary>One double.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Real(double value) : ILanes<Real>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly double _value = value;

    public static int Width => 1;

    public double Value => _value;

    private ulong Bits => BitConverter.DoubleToUInt64Bits(_value);

    [MethodImpl(Inline)]
    public static implicit operator Real(double value) => new(value);

    [MethodImpl(Inline)]
    public static Real operator +(Real a, Real b) => new(a._value + b._value);

    [MethodImpl(Inline)]
    public static Real operator -(Real a, Real b) => new(a._value - b._value);

    [MethodImpl(Inline)]
    public static Real operator *(Real a, Real b) => new(a._value * b._value);

    [MethodImpl(Inline)]
    public static Real operator /(Real a, Real b) => new(a._value / b._value);

    [MethodImpl(Inline)]
    public static Real operator -(Real x) => new(-x._value);

    [MethodImpl(Inline)]
    public static Real Square(Real x) => new(x._value * x._value);

    [MethodImpl(Inline)]
    public static Real Sqrt(Real x) => new(Math.Sqrt(x._value));

    [MethodImpl(Inline)]
    public static Real Abs(Real x) => new(Math.Abs(x._value));

    [MethodImpl(Inline)]
    public static Real Floor(Real x) => new(Math.Floor(x._value));

    [MethodImpl(Inline)]
    public static Real Min(Real a, Real b) => new(Math.Min(a._value, b._value));

    [MethodImpl(Inline)]
    public static Real Max(Real a, Real b) => new(Math.Max(a._value, b._value));

    [MethodImpl(Inline)]
    public static Real IfLess(Real a, Real b, Real then, Real otherwise) => new(a._value < b._value ? then._value : otherwise._value);

    [MethodImpl(Inline)]
    public static Real Fma(Real a, Real b, Real c) => new(Math.FusedMultiplyAdd(a._value, b._value, c._value));

    [MethodImpl(Inline)]
    public static bool AllLess(Real a, Real b) => a._value < b._value;

    [MethodImpl(Inline)]
    public static Real And(Real a, Real b) => FromBits(a.Bits & b.Bits);

    [MethodImpl(Inline)]
    public static Real Xor(Real a, Real b) => FromBits(a.Bits ^ b.Bits);

    [MethodImpl(Inline)]
    public static Real AddBits(Real a, Real b) => FromBits(a.Bits + b.Bits);

    [MethodImpl(Inline)]
    public static Real ShiftLeft(Real x, int count) => FromBits(x.Bits << count);

    [MethodImpl(Inline)]
    public static Real ShiftRight(Real x, int count) => FromBits(x.Bits >>> count);

    public static Real Exp(Real x) => Exponential.Exp(x);

    public static Real Log(Real x) => Exponential.Log(x);

    public static Real Sin(Real x) => Trigonometry.Sin(x);

    public static Real Cos(Real x) => Trigonometry.Cos(x);

    public static Real Atan(Real x) => Trigonometry.Atan(x);

    public static Real Pow(Real x, Real y) => Exponential.Pow(x, y);

    [MethodImpl(Inline)]
    private static Real FromBits(ulong bits) => new(BitConverter.UInt64BitsToDouble(bits));
}
