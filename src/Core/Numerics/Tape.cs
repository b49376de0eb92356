using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ParetoGate.Numerics;

/// <summary>The record of one evaluation in <see cref="Traced"/> numbers. One backward sweep gives one whole gradient.</summary>
/// <remarks>The entries are in native memory so that a traced number holds no reference and can live in stackalloc space.</remarks>
internal sealed unsafe class Tape
{
    [ThreadStatic]
    private static Tape? _idle;

    private readonly Recorder* _recorder = (Recorder*)NativeMemory.AllocZeroed((nuint)sizeof(Recorder));
    private Traced[] _numbers = [];
    private double[] _adjoints = [];

    ~Tape()
    {
        NativeMemory.Free(_recorder->Entries);
        NativeMemory.Free(_recorder);
    }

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
        Span<Traced> numbers = Buffers.Take(ref _numbers, x.Length + outputs);
        Recorder* recorder = _recorder;
        for (int i = 0; i < x.Length; i++) numbers[i] = new Traced(x[i], 1, i, recorder);
        numbers[x.Length..].Clear();
        recorder->Count = x.Length;
        return numbers;
    }

    public void Gradient(Traced output, Span<double> gradient)
    {
        if (output.IsConstant || output.Entry < gradient.Length)
        {
            gradient.Clear();
            if (!output.IsConstant) gradient[(int)output.Entry] = output.Slope;
            return;
        }

        Span<double> adjoints = Buffers.Take(ref _adjoints, (int)output.Entry + 1);
        adjoints.Clear();
        adjoints[^1] = output.Slope;
        Entry* entries = _recorder->Entries;
        fixed (double* adjointOf = adjoints)
        {
            for (nint i = output.Entry; i >= gradient.Length; i--)
            {
                double adjoint = adjointOf[i];
                if (adjoint == 0) continue;
                Entry* entry = entries + i;
                adjointOf[entry->Left] += Traced.Chain(adjoint, entry->LeftSlope);
                adjointOf[entry->Right] += Traced.Chain(adjoint, entry->RightSlope);
            }
        }

        adjoints[..gradient.Length].CopyTo(gradient);
    }

    internal struct Entry
    {
        public double LeftSlope, RightSlope;
        public int Left, Right;
    }

    internal struct Recorder
    {
        public Entry* Entries;
        public nint Count;
        private nint _capacity;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public nint Record(nint left, double leftSlope, nint right, double rightSlope)
        {
            nint index = Count;
            if (index >= _capacity) Grow();
            Entry* entry = Entries + index;
            entry->LeftSlope = leftSlope;
            entry->RightSlope = rightSlope;
            entry->Left = (int)left;
            entry->Right = (int)right;
            Count = index + 1;
            return index;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private void Grow()
        {
            int capacity = checked(2 * (int)Count + 1024);
            Entries = (Entry*)NativeMemory.Realloc(Entries, (nuint)capacity * (nuint)sizeof(Entry));
            _capacity = capacity;
        }
    }
}
