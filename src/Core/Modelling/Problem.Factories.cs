using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ParetoGate;

/// <content>Problems made from functions.</content>
public abstract partial class Problem
{
    /// <summary>The problem behind any <see cref="With"/>, which a journal must know for what it is.</summary>
    internal virtual Problem Unlabelled => this;

    /// <summary>Makes a problem from a function that returns the objectives, then the inequalities, then the equalities.</summary>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The first parameter and the priority tell the two apart.")]
    public static Problem Create(
        Box bounds,
        int objectives,
        Func<double[], double[]> function,
        int inequalities = 0,
        int equalities = 0,
        IReadOnlyList<Goal>? goals = null,
        string name = "function") =>
        new FunctionProblem(bounds, objectives, inequalities, equalities, (points, _) => Array.ConvertAll(points, point => function(point)))
        {
            Name = name,
            Goals = goals ?? new Goal[objectives],
        };

    /// <summary>
    /// Makes a problem from named variables, and a model that reads them and returns the objectives, the inequalities and the equalities.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The first parameter and the priority tell the two apart.")]
    public static Problem Create(
        IReadOnlyList<Variable> variables,
        int objectives,
        Func<Design, double[]> model,
        int inequalities = 0,
        int equalities = 0,
        IReadOnlyList<Goal>? goals = null,
        string name = "function")
    {
        var box = Box.Of(variables);
        return Create(box, objectives, x => model(new Design(box, x)), inequalities, equalities, goals, name);
    }

    /// <summary>
    /// As <c>Create</c>, for a function that takes many points at once and returns their values in the same order.
    /// </summary>
    public static Problem CreateBatch(
        Box bounds,
        int objectives,
        Func<double[][], double[][]> function,
        int inequalities = 0,
        int equalities = 0,
        IReadOnlyList<Goal>? goals = null,
        string name = "function") =>
        new FunctionProblem(bounds, objectives, inequalities, equalities, (points, _) => function(points), grain: int.MaxValue)
        {
            Name = name,
            Goals = goals ?? new Goal[objectives],
        };

    /// <summary>
    /// As <c>Create</c>, for an asynchronous function such as a call to a service. Up to <paramref name="concurrency"/> calls are
    /// under way at once, and each is given the run's <see cref="RunOptions.Cancellation"/>.
    /// </summary>
    public static Problem CreateAsync(
        Box bounds,
        int objectives,
        Func<double[], CancellationToken, Task<double[]>> function,
        int concurrency = 8,
        int inequalities = 0,
        int equalities = 0,
        IReadOnlyList<Goal>? goals = null,
        string name = "function") =>
        new FunctionProblem(bounds, objectives, inequalities, equalities, FunctionProblem.Awaiting(function, concurrency),
            concurrency: concurrency)
        {
            Name = name,
            Goals = goals ?? new Goal[objectives],
        };

    /// <summary>The same problem with a <see cref="Revision"/>, and names for its objectives and constraints if they are given.</summary>
    public Problem With(
        string? revision = null, IReadOnlyList<string>? objectiveNames = null, IReadOnlyList<string>? constraintNames = null) =>
        new Relabelled(this)
        {
            Revision = revision ?? Revision,
            ObjectiveNames = objectiveNames ?? ObjectiveNames,
            ConstraintNames = constraintNames ?? ConstraintNames,
        };

    private sealed class Relabelled(Problem inner) : ProblemWrapper(inner)
    {
        internal override Problem Unlabelled => Inner.Unlabelled;

        internal override string Fingerprint =>
            Revision == Inner.Revision ? Inner.Fingerprint : $"{Inner.Fingerprint} revision {Revision}".Trim();
    }
}
