namespace ParetoGate.Algorithms;

/// <summary>
/// The kernel k(u, v) = a / (1 + Σ wᵢ²(uᵢ - vᵢ)²) + 1 + b Σ uᵢvᵢ + c Σ uᵢ²vᵢ² + d (Σ uᵢvᵢ)², with a nugget for noise.
/// The first term is local detail, and the others are a quadratic trend, which carries on sensibly where there are no points.
/// </summary>
internal sealed class Covariance
{
    /// <summary>The numbers that follow the wᵢ: a, b, c, d and the nugget.</summary>
    public const int Amplitudes = 5;

    /// <summary>With more dimensions than this there are never enough points to tell how pairs of them interact.</summary>
    private const int MostInteracting = 24;

    /// <param name="logarithms">Those of the wᵢ and then of the amplitudes.</param>
    public Covariance(double[] logarithms)
    {
        double[] values = Array.ConvertAll(logarithms, PortableMath.Exp);
        Logarithms = logarithms;
        Weights = values[..^Amplitudes];
        Local = values[^5];
        Slopes = values[^4];
        Squares = values[^3];
        Pairs = Weights.Length <= MostInteracting ? values[^2] : 0;
        Nugget = values[^1];
    }

    public double[] Logarithms { get; }

    /// <summary>wᵢ: the inverse of the length over which the detail changes in each dimension.</summary>
    public double[] Weights { get; }

    /// <summary>a.</summary>
    public double Local { get; }

    /// <summary>b.</summary>
    public double Slopes { get; }

    /// <summary>c.</summary>
    public double Squares { get; }

    /// <summary>d.</summary>
    public double Pairs { get; }

    public double Nugget { get; }

    /// <summary>A first guess. With a roughness of 1, the detail changes once across the whole box.</summary>
    public static Covariance Guess(int dimensions, double roughness)
    {
        double[] values = [.. Enumerable.Repeat(roughness / Math.Sqrt(4 * dimensions), dimensions), 1, 1, 1, 0.01, 1e-5];
        return new Covariance(Array.ConvertAll(values, PortableMath.Log));
    }
}
