using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ParetoGate.Numerics;

/// <summary>Turns points stored as rows into one point per lane. For a cheap problem this costs more than the evaluation.</summary>
internal static class Transposition
{
    /// <summary>
    /// Sets <c>lanes[i * width + lane]</c> to variable i of row <c>lane</c>. If the rows run out, the last one is repeated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RowsToLanes(ReadOnlySpan<double> rows, int n, int width, Span<double> lanes)
    {
        int last = rows.Length - n;
        if (Avx.IsSupported && n >= 4 && width % 4 == 0)
        {
            for (int lane = 0, at = 0; lane < width; lane += 4, at += 4 * n)
            {
                FourRows(Row(rows, at), Row(rows, at + n), Row(rows, at + 2 * n), Row(rows, at + 3 * n), width, lanes[lane..(n * width)]);
            }

            return;
        }

        for (int lane = 0; lane < width; lane++)
        {
            ReadOnlySpan<double> row = Row(rows, lane * n);
            for (int i = 0; i < row.Length; i++) lanes[i * width + lane] = row[i];
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        ReadOnlySpan<double> Row(ReadOnlySpan<double> all, int at) => all.Slice(Math.Min(at, last), n);
    }

    /// <summary>Transposes in blocks of four by four. The last block overlaps the one before it when 4 does not divide n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourRows(
        ReadOnlySpan<double> first, ReadOnlySpan<double> second, ReadOnlySpan<double> third,
            ReadOnlySpan<double> fourth, int width, Span<double> lanes)
    {
        for (int next = 0; next < first.Length; next += 4)
        {
            int i = Math.Min(next, first.Length - 4);
            Vector256<double> a = Load(first, i), b = Load(second, i), c = Load(third, i), d = Load(fourth, i);
            Vector256<double> evenAb = Avx.UnpackLow(a, b), oddAb = Avx.UnpackHigh(a, b), evenCd = Avx.UnpackLow(c, d),
                oddCd = Avx.UnpackHigh(c, d);
            ref double to = ref Unsafe.Add(ref MemoryMarshal.GetReference(lanes), i * width);
            Avx.Permute2x128(evenAb, evenCd, 0x20).StoreUnsafe(ref to);
            Avx.Permute2x128(oddAb, oddCd, 0x20).StoreUnsafe(ref to, (nuint)width);
            Avx.Permute2x128(evenAb, evenCd, 0x31).StoreUnsafe(ref to, (nuint)(2 * width));
            Avx.Permute2x128(oddAb, oddCd, 0x31).StoreUnsafe(ref to, (nuint)(3 * width));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ReadOnlySpan<double> row, int i) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(row), (nuint)i);
}
