using System.Runtime.CompilerServices;

namespace ParetoGate;

/// <summary>Scratch arrays that only grow, so that a warm loop allocates nothing.</summary>
internal static class Buffers
{
    /// <summary>Gives the first <paramref name="length"/> items of the buffer. Growing does not keep its contents.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Take<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length) buffer = new T[Math.Max(length, Math.Min(2L * buffer.Length, Array.MaxLength))];
        return buffer.AsSpan(0, length);
    }
}
