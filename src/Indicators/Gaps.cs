using System.Numerics;

namespace ParetoGate.Indicators;

/// <summary>A way to say how far a member of one set is from a point of another, built up one objective at a time.</summary>
internal interface IGap
{
    /// <summary>The gap over no objectives.</summary>
    static abstract double Start { get; }

    static abstract Vector<double> Add(Vector<double> gap, Vector<double> member, Vector<double> point);

    /// <summary>The value between two bounds that would give a member its least gap.</summary>
    static abstract Vector<double> Best(Vector<double> least, Vector<double> most, Vector<double> point);
}

/// <summary>The squared Euclidean distance.</summary>
internal readonly struct SquaredDistance : IGap
{
    public static double Start => 0;

    public static Vector<double> Add(Vector<double> gap, Vector<double> member, Vector<double> point) =>
        gap + (member - point) * (member - point);

    public static Vector<double> Best(Vector<double> least, Vector<double> most, Vector<double> point) =>
        Extremes.Min(Extremes.Max(point, least), most);
}

/// <summary>The squared distance over the objectives in which the member is worse.</summary>
internal readonly struct SquaredShortfall : IGap
{
    public static double Start => 0;

    public static Vector<double> Add(Vector<double> gap, Vector<double> member, Vector<double> point)
    {
        Vector<double> shortfall = Extremes.Max(member - point, Vector<double>.Zero);
        return gap + shortfall * shortfall;
    }

    public static Vector<double> Best(Vector<double> least, Vector<double> most, Vector<double> point) => least;
}

/// <summary>How far the member must move in every objective to cover the point.</summary>
internal readonly struct Shift : IGap
{
    public static double Start => double.NegativeInfinity;

    public static Vector<double> Add(Vector<double> gap, Vector<double> member, Vector<double> point) =>
        Extremes.Max(gap, member - point);

    public static Vector<double> Best(Vector<double> least, Vector<double> most, Vector<double> point) => least;
}

/// <summary>0 if the member covers the point, otherwise 1.</summary>
internal readonly struct Uncovered : IGap
{
    public static double Start => 0;

    public static Vector<double> Add(Vector<double> gap, Vector<double> member, Vector<double> point) =>
        gap | (Vector.GreaterThan<double>(member, point) & Vector<double>.One);

    public static Vector<double> Best(Vector<double> least, Vector<double> most, Vector<double> point) => least;
}
