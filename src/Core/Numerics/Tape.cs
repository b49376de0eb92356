using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoGate.Numerics;

/// <summary>The record of one evaluation in <see cref="Traced"/> numbers. One backward sweep gives one whole gradient.</summary>
/// <remarks>The entries are in native memory so that a traced number holds no reference and can live in stackalloc space.</remarks>
internal sealed unsafe class Tape
{
    [ThreadStatic]
    private static Tape? _idle;

    private readonly Recorder* _recorder = (Recorder*)NativeMemory.AllocZeroed((nuint)sizeof(Recorder));
    private Traced[] _numbers = [];
    private double[] _adjoints = [], _shared = [];
    private int _variables;

    ~Tape()
    {
        NativeMemory.Free(_recorder->Entries);
        NativeMemory.Free(_recorder);
    }

    /// <summary>Whether the recording did not fit. The next <see cref="Begin"/> makes room for it.</summary>
    public bool Overflowed => _recorder->Count > _recorder->Mask;

    /// <summary>Takes this thread's tape, or a new one if that is in use by an enclosing evaluation.</summary>
    public static Tape Rent()
    {
        Tape tape = _idle ?? new Tape();
        _idle = null;
        return tape;
    }

    public void Return() => _idle = this;

    /// <summary>Starts a recording. Gives the variables, which are the first entries, followed by zeros for the outputs.</summary>
    public Span<Traced> Begin(ReadOnlySpan<double> x, int outputs)
    {
        int needed = checked((int)Math.Max(_recorder->Count, 8L * x.Length));
        if (needed > _recorder->Mask) Grow(needed);
        Span<Traced> numbers = Buffers.Take(ref _numbers, x.Length + outputs);

        // From one point to the next only the variables' values change, unless their count has or the buffer is new.
        if (x.Length != _variables || numbers[0].IsConstant)
        {
            for (int i = 0; i < x.Length; i++) numbers[i] = new Traced(0, 1, i, _recorder);
        }

        _recorder->Count = _variables = x.Length;
        for (int i = 0; i < x.Length; i++) Unsafe.AsRef(in numbers[i].Value) = x[i];
        numbers[x.Length..].Clear();
        return numbers;
    }

    /// <summary>Writes the gradient of each output as a row.</summary>
    public void Gradients(ReadOnlySpan<Traced> outputs, Span<double> rows)
    {
        int n = _variables, waist = Waist(outputs);
        Span<double> shared = waist < n ? default : Sweep(ref _shared, waist, 1, n)[..n];
        for (int k = 0; k < outputs.Length; k++)
        {
            Span<double> row = rows.Slice(k * n, n);
            Traced output = outputs[k];
            if (double.IsNaN(output.Value))
            {
                row.Fill(double.NaN);
                continue;
            }

            if (output.IsConstant || output.Entry < n)
            {
                row.Clear();
                if (!output.IsConstant) row[(int)output.Entry] = Chain(1, output.Slope);
                continue;
            }

            Span<double> adjoints = Sweep(ref _adjoints, (int)output.Entry, Chain(1, output.Slope), waist + 1);
            adjoints[..n].CopyTo(row);
            if (waist >= n) AddMultiple(row, adjoints[waist], shared);
        }
    }

    /// <summary>
    /// The chain rule's product, with 0 times infinity taken as 0: an infinite slope must not spread NaN to other variables.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Chain(double adjoint, double slope) => slope == 0 || double.IsNaN(slope) ? 0 : adjoint * slope;

    private static void AddMultiple(Span<double> row, double factor, Span<double> shared)
    {
        if (factor == 0) return;
        Span<Lanes> sums = Lane.Of<Lanes>(row), terms = Lane.Of<Lanes>(shared);
        int vectors = double.IsFinite(factor) ? sums.Length : 0;
        for (int k = 0; k < vectors; k++) sums[k] += factor * terms[k];
        for (int i = vectors * Lanes.Width; i < row.Length; i++) row[i] += shared[i] == 0 ? 0 : factor * shared[i];
    }

    /// <remarks>Inlined, the native call would push the caller's loops out of registers.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int needed)
    {
        nuint capacity = BitOperations.RoundUpToPowerOf2((nuint)needed + 1024);
        _recorder->Entries = (Entry*)NativeMemory.Realloc(_recorder->Entries, capacity * (nuint)sizeof(Entry));
        _recorder->Mask = (nint)capacity - 1;
    }

    /// <summary>
    /// The last entry through which alone the outputs depend on earlier ones, as DTLZ's do on their distance g. What lies below it is
    /// swept once for all of them. If there is none worth having, it is the last variable.
    /// </summary>
    private int Waist(ReadOnlySpan<Traced> outputs)
    {
        int n = _variables, lowest = int.MaxValue, highest = 0, recorded = 0;
        foreach (Traced output in outputs)
        {
            if (output.IsConstant || output.Entry < n) continue;
            (lowest, highest) = (Math.Min(lowest, (int)output.Entry), Math.Max(highest, (int)output.Entry));
            recorded++;
        }

        // A waist is of use only near the end of the tape.
        for (int i = highest; recorded > 1 && i >= Math.Max(n, highest - 16 * recorded); i--)
        {
            if (lowest == i) return i;
            Entry* entry = _recorder->Entries + i;
            lowest = Math.Min(lowest, Math.Min(entry->Left < n ? i : entry->Left, entry->Right < n ? i : entry->Right));
        }

        return n - 1;
    }

    /// <summary>Passes the adjoint of the top entry down, through the entries as far as the bottom one.</summary>
    private Span<double> Sweep(ref double[] buffer, int top, double seed, int bottom)
    {
        Span<double> adjoints = Buffers.Take(ref buffer, top + 1);
        adjoints[.._variables].Clear();
        adjoints[(bottom - 1)..].Clear();
        adjoints[top] = seed;
        fixed (double* adjointOf = adjoints)
        {
            long* bitsOf = (long*)adjointOf;
            Entry* entry = _recorder->Entries + top;
            for (nint i = top; i >= bottom; i--, entry--)
            {
                long bits = bitsOf[i];
                if (bits << 1 == 0) continue;
                (double toLeft, double toRight) = entry->Share(BitConverter.Int64BitsToDouble(bits));
                nint left = entry->Left, right = entry->Right;
                double ofRight = adjointOf[right] + toRight;

                // Along a running sum the adjoint is only handed on, and an integer copy spares the next step the wait for an addition.
                if (left == right) ofRight += toLeft;
                else if (entry->LeftSlope == 1 && bitsOf[left] == 0) bitsOf[left] = bits;
                else adjointOf[left] += toLeft;

                // An operand that was computed just before is next in the sweep, so its adjoint need not go through memory.
                for (; right == i - 1 && i > bottom && ofRight != 0; i--)
                {
                    entry--;
                    (toLeft, toRight) = entry->Share(ofRight);
                    (left, right) = (entry->Left, entry->Right);
                    ofRight = adjointOf[right] + toRight;
                    if (left == right) ofRight += toLeft;
                    else adjointOf[left] += toLeft;
                }

                adjointOf[right] = ofRight;
            }
        }

        return adjoints;
    }

    internal struct Entry
    {
        public double LeftSlope, RightSlope;
        public int Left, Right;

        /// <summary><see cref="Chain"/> with both slopes, and no branch.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly (double ToLeft, double ToRight) Share(double adjoint)
        {
            var slopes = Vector128.LoadUnsafe(in LeftSlope);
            Vector128<double> shares = (slopes * adjoint) & Vector128.GreaterThan(Vector128.Abs(slopes), Vector128<double>.Zero);
            return (shares[0], shares[1]);
        }
    }

    internal struct Recorder
    {
        public Entry* Entries;
        public nint Count, Mask;

        /// <summary>
        /// A full tape wraps round instead of growing: a call here, however rare, would push the caller's sums out of registers.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public nint Record(nint left, double leftSlope, nint right, double rightSlope)
        {
            nint index = Count;
            Entry* entry = Entries + (index & Mask);
            entry->LeftSlope = leftSlope;
            entry->RightSlope = rightSlope;
            entry->Left = (int)left;
            entry->Right = (int)right;
            Count = index + 1;
            return index;
        }
    }
}
