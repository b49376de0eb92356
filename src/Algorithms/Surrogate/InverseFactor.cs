using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoGate.Algorithms;

/// <summary>The inverse of a covariance matrix K, kept as a lower triangle W with WᵀW = K⁻¹. It grows by a row in O(N²).</summary>
/// <remarks>
/// Rows are stored in panels of four, padded with zeros to the length of the last, and vectors are padded to a multiple of four.
/// Every sum has four partial sums whatever the hardware.
/// </remarks>
internal sealed class InverseFactor
{
    private Vector256<double>[] _panels = [];
    private double[] _diagonal = [];

    public int Count { get; private set; }

    /// <summary>The diagonal of K⁻¹. It is 0 for a point that was left out.</summary>
    public ReadOnlySpan<double> Diagonal => _diagonal.AsSpan(0, Count);

    public static int Padded(int length) => (length + 3) & ~3;

    public void Clear() => Count = 0;

    /// <summary>Adds a point. It is left out if rounding leaves less than half of the nugget as its own variance.</summary>
    /// <param name="covariances">With the earlier points, padded with finite values.</param>
    /// <param name="variance">With itself, the nugget included.</param>
    /// <param name="nugget">The least that the earlier points can leave unexplained.</param>
    public void Add(ReadOnlySpan<double> covariances, double variance, double nugget)
    {
        if (Count % 4 == 0) OpenPanel();
        Span<double> solved = stackalloc double[Padded(Count)];
        double pivot = variance - Solve(covariances, solved);
        double factor = pivot > nugget / 2 ? 1 / Math.Sqrt(pivot) : 0;

        Span<double> row = MemoryMarshal.Cast<Vector256<double>, double>(Row(Count / 4, Count % 4));
        Span<double> diagonal = _diagonal;
        for (int i = 0; i < Count; i++)
        {
            row[i] = -factor * solved[i];
            diagonal[i] += row[i] * row[i];
        }

        row[Count] = factor;
        diagonal[Count++] = factor * factor;
    }

    /// <summary>Writes K⁻¹z and returns zᵀK⁻¹z. Both vectors are padded.</summary>
    public double Solve(ReadOnlySpan<double> z, Span<double> solution)
    {
        ReadOnlySpan<Vector256<double>> from = MemoryMarshal.Cast<double, Vector256<double>>(z);
        Span<Vector256<double>> to = MemoryMarshal.Cast<double, Vector256<double>>(solution);
        solution.Clear();
        double squares = 0;
        for (int panel = 0; 4 * panel < Count; panel++)
        {
            Vector256<double> products = Multiply(panel, from);
            squares += Total(products * products);
            AddRows(panel, products, to[..(panel + 1)]);
        }

        return squares;
    }

    /// <summary>zᵀK⁻¹z for a padded vector.</summary>
    public double SquaredLength(ReadOnlySpan<double> z)
    {
        ReadOnlySpan<Vector256<double>> from = MemoryMarshal.Cast<double, Vector256<double>>(z);
        Vector256<double> squares = Vector256<double>.Zero;
        for (int panel = 0; 4 * panel < Count; panel++)
        {
            Vector256<double> products = Multiply(panel, from);
            squares += products * products;
        }

        return Total(squares);
    }

    /// <summary>Writes row i of K⁻¹ up to its diagonal, and on to a multiple of four.</summary>
    public void InverseRow(int i, Span<double> row)
    {
        Span<Vector256<double>> to = MemoryMarshal.Cast<double, Vector256<double>>(row)[..(i / 4 + 1)];
        to.Clear();
        for (int panel = i / 4; 4 * panel < Count; panel++)
        {
            ReadOnlySpan<double> values = MemoryMarshal.Cast<Vector256<double>, double>(_panels.AsSpan(Offset(panel)));
            int length = 4 * (panel + 1);
            AddRows(panel, Vector256.Create(values[i], values[length + i], values[2 * length + i], values[3 * length + i]), to);
        }
    }

    private static int Offset(int panel) => 2 * panel * (panel + 1);

    private static double Total(Vector256<double> sums) => (sums[0] + sums[1]) + (sums[2] + sums[3]);

    private Span<Vector256<double>> Row(int panel, int row) => _panels.AsSpan(Offset(panel) + row * (panel + 1), panel + 1);

    private void OpenPanel()
    {
        int panel = Count / 4;
        if (_panels.Length < Offset(panel + 1))
        {
            int room = panel + panel / 2 + 4;
            Array.Resize(ref _panels, Offset(room));
            Array.Resize(ref _diagonal, 4 * room);
        }

        _panels.AsSpan(Offset(panel)..Offset(panel + 1)).Clear();
    }

    /// <summary>The products of a panel's four rows with a vector.</summary>
    private Vector256<double> Multiply(int panel, ReadOnlySpan<Vector256<double>> vector)
    {
        ReadOnlySpan<Vector256<double>> first = Row(panel, 0);
        ReadOnlySpan<Vector256<double>> second = Row(panel, 1);
        ReadOnlySpan<Vector256<double>> third = Row(panel, 2);
        ReadOnlySpan<Vector256<double>> fourth = Row(panel, 3);
        Sixteen sums = default;
        for (int k = 0; k < first.Length; k++)
        {
            Vector256<double> value = vector[k];
            sums = new Sixteen(sums.A + first[k] * value, sums.B + second[k] * value, sums.C + third[k] * value, sums.D + fourth[k] * value);
        }

        return Vector256.Create(Total(sums.A), Total(sums.B), Total(sums.C), Total(sums.D));
    }

    /// <summary>Adds a panel's four rows, each times its factor, to a vector that may be shorter than they are.</summary>
    private void AddRows(int panel, Vector256<double> factors, Span<Vector256<double>> to)
    {
        ReadOnlySpan<Vector256<double>> first = Row(panel, 0);
        ReadOnlySpan<Vector256<double>> second = Row(panel, 1);
        ReadOnlySpan<Vector256<double>> third = Row(panel, 2);
        ReadOnlySpan<Vector256<double>> fourth = Row(panel, 3);
        var by = new Sixteen(Vector256.Create(factors[0]), Vector256.Create(factors[1]), Vector256.Create(factors[2]), Vector256.Create(factors[3]));
        for (int k = 0; k < to.Length; k++) to[k] += (by.A * first[k] + by.B * second[k]) + (by.C * third[k] + by.D * fourth[k]);
    }
}
