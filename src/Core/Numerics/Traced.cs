using System.Runtime.CompilerServices;

namespace ParetoGate.Numerics;

/// <summary>A number that records how it was computed, for reverse-mode automatic differentiation.</summary>
/// <remarks>
/// It is a function of one tape entry, with derivative <see cref="Slope"/>. An operation on one variable only changes that slope,
/// so the tape grows only where two variables meet. A constant has no tape. A slope is NaN where 0 met infinity, which
/// <see cref="Tape"/> takes as 0.
/// </remarks>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Traced(double value, double slope, nint entry, Tape.Recorder* tape) : IReal<Traced>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public readonly double Value = value;
    public readonly double Slope = slope;
    public readonly nint Entry = entry;
    private readonly Tape.Recorder* _tape = tape;

    public bool IsConstant => _tape == null;

    [MethodImpl(Inline)]
    public static implicit operator Traced(double value) => new(value, 0, 0, null);

    [MethodImpl(Inline)]
    public static Traced operator +(Traced a, Traced b) => Join(a.Value + b.Value, a, a.Slope, b, b.Slope);

    [MethodImpl(Inline)]
    public static Traced operator -(Traced a, Traced b) => Join(a.Value - b.Value, a, a.Slope, b, -b.Slope);

    [MethodImpl(Inline)]
    public static Traced operator *(Traced a, Traced b) => Join(a.Value * b.Value, a, b.Value * a.Slope, b, a.Value * b.Slope);

    [MethodImpl(Inline)]
    public static Traced operator /(Traced a, Traced b)
    {
        double quotient = a.Value / b.Value, reciprocal = 1 / b.Value;
        if (b.IsConstant) return a.Then(quotient, reciprocal);
        return Join(quotient, a, reciprocal * a.Slope, b, -quotient * reciprocal * b.Slope);
    }

    [MethodImpl(Inline)]
    public static Traced operator -(Traced x) => new(-x.Value, -x.Slope, x.Entry, x._tape);

    [MethodImpl(Inline)]
    public static Traced Square(Traced x) => x.Then(x.Value * x.Value, 2 * x.Value);

    [MethodImpl(Inline)]
    public static Traced Sqrt(Traced x)
    {
        double root = Math.Sqrt(x.Value);
        return x.Then(root, 0.5 / root);
    }

    [MethodImpl(Inline)]
    public static Traced Abs(Traced x) => x.Then(Math.Abs(x.Value), x.Value > 0 ? 1 : x.Value < 0 ? -1 : 0);

    public static Traced Floor(Traced x) => Math.Floor(x.Value);

    public static Traced Min(Traced a, Traced b) => (b.Value < a.Value ? b : a).Then(Math.Min(a.Value, b.Value), 1);

    public static Traced Max(Traced a, Traced b) => (b.Value > a.Value ? b : a).Then(Math.Max(a.Value, b.Value), 1);

    [MethodImpl(Inline)]
    public static Traced IfLess(Traced a, Traced b, Traced then, Traced otherwise) => a.Value < b.Value ? then : otherwise;

    [MethodImpl(Inline)]
    public static Traced Exp(Traced x)
    {
        double exp = PortableMath.Exp(x.Value);
        return x.Then(exp, exp);
    }

    public static Traced Log(Traced x) => x.Then(PortableMath.Log(x.Value), 1 / x.Value);

    public static Traced Pow(Traced x, Traced y)
    {
        double power = PortableMath.Pow(x.Value, y.Value);

        // Dividing saves a second pow, except where the power has underflowed or the base is zero.
        double lowered = double.IsNormal(power) && x.Value != 0 ? power / x.Value : PortableMath.Pow(x.Value, y.Value - 1);
        double byBase = y.Value * lowered;
        if (y.IsConstant) return x.Then(power, byBase);
        return Join(power, x, byBase * x.Slope, y, power * PortableMath.Log(x.Value) * y.Slope);
    }

    [MethodImpl(Inline)]
    public static Traced Sin(Traced x)
    {
        (Real sin, Real cos) = Trigonometry.SinCos<Real>(x.Value);
        return x.Then(sin.Value, cos.Value);
    }

    [MethodImpl(Inline)]
    public static Traced Cos(Traced x)
    {
        (Real sin, Real cos) = Trigonometry.SinCos<Real>(x.Value);
        return x.Then(cos.Value, -sin.Value);
    }

    public static Traced Atan(Traced x) => x.Then(PortableMath.Atan(x.Value), 1 / (1 + x.Value * x.Value));

    [MethodImpl(Inline)]
    private static Traced Join(double value, Traced a, double slopeA, Traced b, double slopeB)
    {
        if (b.IsConstant) return new(value, slopeA, a.Entry, a._tape);
        if (a.IsConstant) return new(value, slopeB, b.Entry, b._tape);
        return new(value, 1, a._tape->Record(a.Entry, slopeA, b.Entry, slopeB), a._tape);
    }

    [MethodImpl(Inline)]
    private Traced Then(double value, double derivative) => new(value, derivative * Slope, Entry, _tape);
}
