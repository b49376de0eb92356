using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace ParetoGate.Host;

/// <summary>
/// Reads a project's benchmarks. Its own BenchmarkDotNet expands their parameters, but does not run them: that would take many minutes,
/// and the two sides could not take turns.
/// </summary>
internal static class BenchmarkClasses
{
    public static IEnumerable<Workload> In(Assembly project) => project.GetTypes()
        .Where(type => type is { IsAbstract: false, ContainsGenericParameters: false } && type.GetMethods().Any(IsBenchmark))
        .SelectMany(CasesOf)
        .Select(Describe);

    private static bool IsBenchmark(MethodInfo method) =>
        method.GetCustomAttributes().Any(attribute => attribute.GetType().FullName == "BenchmarkDotNet.Attributes.BenchmarkAttribute");

    /// <summary>Every job repeats the same cases, so those of one are enough.</summary>
    private static IEnumerable<object> CasesOf(Type type)
    {
        Type converter = Type.GetType("BenchmarkDotNet.Running.BenchmarkConverter, BenchmarkDotNet", throwOnError: true)!;
        object found = converter.GetMethod("TypeToBenchmarks")!.Invoke(null, [type, null])!;
        return found.Each("BenchmarksCases").GroupBy(benchmark => benchmark.Get<object>("Job")).FirstOrDefault()?.ToArray() ?? [];
    }

    private static Workload Describe(object benchmark)
    {
        object descriptor = benchmark.Get<object>("Descriptor");
        object[] parameters = [.. benchmark.Get<object>("Parameters").Each("Items")];
        string type = descriptor.Get<Type>("Type").Name;
        string method = descriptor.Get<MethodInfo>("WorkloadMethod").Name;
        string group = $"{type}.{method}";
        string values = string.Join(", ", parameters.Select(parameter => $"{parameter.Get<string>("Name")}={parameter}"));
        string budget = $"{descriptor.Get<int>("OperationsPerInvoke")} operations";
        return new Workload(values.Length > 0 ? $"{group}({values})" : group, group, budget, ["benchmarks", type, method, group])
        {
            Prepare = () => Prepare(descriptor, parameters),
        };
    }

    private static Work Prepare(object descriptor, object[] parameters)
    {
        Type type = descriptor.Get<Type>("Type");
        object instance = Activator.CreateInstance(type)!;
        ILookup<bool, object> byIsArgument = parameters.ToLookup(parameter => parameter.Get<bool>("IsArgument"));
        foreach (object parameter in byIsArgument[false]) Set(instance, parameter.Get<string>("Name"), parameter.Get<object?>("Value"));
        object?[] arguments = [.. byIsArgument[true].Select(argument => argument.Get<object?>("Value"))];

        Action? Step(string name) => descriptor.Get<MethodInfo?>(name) is { } method ? Calling(instance, method, []) : null;
        Step("GlobalSetupMethod")?.Invoke();
        Action call = Calling(instance, descriptor.Get<MethodInfo>("WorkloadMethod"), arguments);
        var work = new Work(_ => call)
        {
            BeforeEach = Step("IterationSetupMethod"),
            AfterEach = Step("IterationCleanupMethod"),
            Finish = Step("GlobalCleanupMethod"),
        };

        // A first call grows the buffers.
        work.BeforeEach?.Invoke();
        call();
        work.AfterEach?.Invoke();
        return work;
    }

    private static void Set(object instance, string name, object? value)
    {
        const BindingFlags flags = Members.Any | BindingFlags.FlattenHierarchy;
        if (instance.GetType().GetProperty(name, flags) is { } property) property.SetValue(instance, value);
        else instance.GetType().GetField(name, flags)!.SetValue(instance, value);
    }

    /// <summary>A compiled call, which waits for a task, and keeps a result so that the work cannot be optimised away.</summary>
    private static Action Calling(object instance, MethodInfo method, object?[] arguments)
    {
        IEnumerable<Expression> passed = arguments.Zip(method.GetParameters(), Passing);
        Expression call = Expression.Call(method.IsStatic ? null : Expression.Constant(instance), method, passed);
        if (call.Type.GetMethod("AsTask") is { } asTask) call = Expression.Call(call, asTask);
        if (call.Type.GetMethod("GetAwaiter") is { } getAwaiter)
            call = Expression.Call(Expression.Call(call, getAwaiter), "GetResult", null);
        if (call.Type != typeof(void) && call.Type is { IsByRef: false, IsByRefLike: false })
            call = Expression.Assign(Box(call.Type), call);
        return Expression.Lambda<Action>(call).Compile();
    }

    /// <summary>An argument comes from a box, since the compiler would fold a constant into the work.</summary>
    private static Expression Passing(object? value, ParameterInfo parameter)
    {
        Type wanted = parameter.ParameterType;
        Type type = wanted.IsByRef ? wanted.GetElementType()! : wanted;
        return value is null ? Expression.Default(type) : Expression.Convert(Box(value.GetType(), value), type);
    }

    private static MemberExpression Box(Type type, params object[] content) =>
        Expression.Field(Expression.Constant(Activator.CreateInstance(typeof(StrongBox<>).MakeGenericType(type), content)), "Value");
}
