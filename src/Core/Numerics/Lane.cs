using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ParetoGate.Numerics;

/// <summary>Moves between doubles and lanes.</summary>
internal static class Lane
{
    /// <summary>The widest vector in use. A buffer padded to a multiple of this suits every width.</summary>
    public const int MaxWidth = 8;

    public static int Padded(int length) => (length + MaxWidth - 1) & -MaxWidth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At<T>(ref T lanes, int lane) where T : unmanaged, ILanes<T> =>
        ref Unsafe.Add(ref Unsafe.As<T, double>(ref lanes), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Clamp<T>(T x, T lower, T upper) where T : unmanaged, ILanes<T> =>
        T.IfLess(x, lower, lower, T.IfLess(upper, x, upper, x));

    /// <summary>Views doubles as whole vectors; a remainder is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Of<T>(Span<double> values) where T : unmanaged, ILanes<T> => MemoryMarshal.Cast<double, T>(values);
}
