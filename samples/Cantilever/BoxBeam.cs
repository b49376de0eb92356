using ParetoGate;

namespace Cantilever;

/// <summary>
/// A hollow rectangular steel cantilever with a load at its tip: as light and as stiff as it can be, without yielding or buckling.
/// </summary>
public sealed class BoxBeam : SmoothProblem
{
    // Millimetres, newtons and kilograms.
    private const double Length = 2000, YoungsModulus = 210_000, Density = 7.85e-6;
    private const double AllowedStress = 160, AllowedSlenderness = 40;

    private readonly double _load;

    /// <summary>Makes the problem for a load in newtons. As a plugin, it takes <c>--param load=8000</c>.</summary>
    public BoxBeam(double load = 5000)
        : base(new Box(lower: [40, 40, 2], upper: [200, 300, 15]), objectives: 2, inequalities: 2)
    {
        _load = load;
        VariableNames = ["width", "height", "wall"];
        ObjectiveNames = ["mass", "stiffness"];
        ConstraintNames = ["stress", "buckling"];
        Goals = [Goal.Minimize, Goal.Maximize];
    }

    /// <inheritdoc/>
    protected override void Define<T>(ReadOnlySpan<T> x, Span<T> f, Span<T> g)
    {
        (T width, T height, T wall) = (x[0], x[1], x[2]);
        (T innerWidth, T innerHeight) = (width - 2 * wall, height - 2 * wall);
        T area = width * height - innerWidth * innerHeight;
        T secondMoment = (width * height * T.Square(height) - innerWidth * innerHeight * T.Square(innerHeight)) / 12;

        f[0] = Density * Length * area;
        f[1] = 3 * YoungsModulus * secondMoment / (Length * Length * Length);

        // Each constraint is a ratio less 1, so that the two weigh alike in a violation.
        g[0] = _load * Length * (height / 2) / secondMoment / AllowedStress - 1;
        g[1] = T.Max(width, height) / wall / AllowedSlenderness - 1;
    }
}
