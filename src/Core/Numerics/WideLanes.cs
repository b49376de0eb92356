using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ParetoGate.Numerics;

/// <summary>Eight doubles, for processors with AVX-512.</summary>
[method: MethodImpl(Inline)]
internal readonly struct WideLanes(Vector512<double> value) : ILanes<WideLanes>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector512<double> _value = value;

    public static int Width => Vector512<double>.Count;

    public static bool IsFast => Vector512.IsHardwareAccelerated;

    [MethodImpl(Inline)]
    public static implicit operator WideLanes(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a._value + b._value);

    [MethodImpl(Inline)]
    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a._value - b._value);

    [MethodImpl(Inline)]
    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a._value * b._value);

    [MethodImpl(Inline)]
    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a._value / b._value);

    [MethodImpl(Inline)]
    public static WideLanes operator -(WideLanes x) => new(-x._value);

    [MethodImpl(Inline)]
    public static WideLanes Square(WideLanes x) => new(x._value * x._value);

    [MethodImpl(Inline)]
    public static WideLanes Sqrt(WideLanes x) => new(Vector512.Sqrt(x._value));

    [MethodImpl(Inline)]
    public static WideLanes Abs(WideLanes x) => new(Vector512.Abs(x._value));

    [MethodImpl(Inline)]
    public static WideLanes Floor(WideLanes x) => new(Vector512.Floor(x._value));

    [MethodImpl(Inline)]
    public static WideLanes Min(WideLanes a, WideLanes b) => new(Vector512.Min(a._value, b._value));

    [MethodImpl(Inline)]
    public static WideLanes Max(WideLanes a, WideLanes b) => new(Vector512.Max(a._value, b._value));

    [MethodImpl(Inline)]
    public static WideLanes IfLess(WideLanes a, WideLanes b, WideLanes then, WideLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._value, b._value), then._value, otherwise._value));

    [MethodImpl(Inline)]
    public static WideLanes Fma(WideLanes a, WideLanes b, WideLanes c) => new(Vector512.FusedMultiplyAdd(a._value, b._value, c._value));

    [MethodImpl(Inline)]
    public static bool AllLess(WideLanes a, WideLanes b) => Vector512.LessThanAll(a._value, b._value);

    [MethodImpl(Inline)]
    public static WideLanes And(WideLanes a, WideLanes b) => new(a._value & b._value);

    [MethodImpl(Inline)]
    public static WideLanes Xor(WideLanes a, WideLanes b) => new(a._value ^ b._value);

    [MethodImpl(Inline)]
    public static WideLanes AddBits(WideLanes a, WideLanes b) => new((a._value.AsUInt64() + b._value.AsUInt64()).AsDouble());

    [MethodImpl(Inline)]
    public static WideLanes ShiftLeft(WideLanes x, int count) => new((x._value.AsUInt64() << count).AsDouble());

    [MethodImpl(Inline)]
    public static WideLanes ShiftRight(WideLanes x, int count) => new((x._value.AsUInt64() >>> count).AsDouble());

    public static WideLanes Exp(WideLanes x) => Exponential.Exp(x);

    public static WideLanes Log(WideLanes x) => Exponential.Log(x);

    public static WideLanes Sin(WideLanes x) => Trigonometry.Sin(x);

    public static WideLanes Cos(WideLanes x) => Trigonometry.Cos(x);

    public static WideLanes Atan(WideLanes x) => Trigonometry.Atan(x);

    public static WideLanes Pow(WideLanes x, WideLanes y) => Exponential.Pow(x, y);
}
