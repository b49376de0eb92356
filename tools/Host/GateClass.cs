using System.Reflection;

namespace ParetoGate.Host;

/// <summary>Reads a project's Gate class, through members that every release has.</summary>
internal static class GateClass
{
    public static object Options(Assembly project) => Create(project).Get<object>("Options");

    public static IEnumerable<Workload> Cases(Assembly project) => Create(project).Each("Cases").Select(Describe);

    private static object Create(Assembly project) => Array.FindAll(project.GetTypes(), type => !type.IsAbstract && IsGate(type)) switch
    {
        [Type gate] => Activator.CreateInstance(gate)!,
        Type[] gates => throw new InvalidOperationException(
            $"{project.GetName().Name} must have one class derived from Gate, and has {gates.Length}."),
    };

    private static bool IsGate(Type? type) => type is not null && (type.FullName == "ParetoGate.Testing.Gate" || IsGate(type.BaseType));

    /// <summary>The name and the tags are those that the gate gives the case.</summary>
    private static Workload Describe(object @case)
    {
        object problem = @case.Get<object>("Problem");
        string label = @case.Get<string?>("Label") ?? @case.Get<object>("Algorithm").Get<string>("Name");
        string name = problem.Get<string>("Name");
        int n = problem.Get<int>("VariableCount");
        int m = problem.Get<int>("ObjectiveCount");
        IEnumerable<string> parameters = problem.Get<IReadOnlyDictionary<string, double>>("Parameters")
            .OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => FormattableString.Invariant($"-{pair.Key}{pair.Value}"));
        string instance = $"{name}-n{n}{(m == 2 ? "" : $"-m{m}")}{string.Concat(parameters)}";
        string budget = $"{@case.Get<long>("Evaluations")} evaluations, {@case.Get<object>("Options").Get<int>("JacobianCost")} a Jacobian";
        string[] tags = [label, name, instance, $"n{n}", $"m{m}", .. @case.Get<IEnumerable<string>>("Categories")];
        return new Workload($"{label}/{instance}", label, budget, tags) { Prepare = () => new Work(seed => Solving(@case, seed)) };
    }

    private static Action Solving(object @case, long seed)
    {
        object algorithm = @case.Get<object>("Algorithm");
        object problem = @case.Get<object>("Problem");
        object given = @case.Get<object>("Options");
        Type type = given.GetType();

        // As: given with { Evaluations = ..., Seed = seed }
        object options = type.GetMethod("<Clone>$")!.Invoke(given, null)!;
        type.GetProperty("Evaluations")!.SetValue(options, @case.Get<long>("Evaluations"));
        type.GetProperty("Seed")!.SetValue(options, seed);
        var solve = MethodInvoker.Create(algorithm.GetType().GetMethod("Solve", [problem.GetType(), type])!);
        return () => solve.Invoke(algorithm, problem, options);
    }
}
