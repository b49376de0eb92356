using System.Reflection;

namespace ParetoGate.Host;

/// <summary>Reads a project's Gate class, through members that every release has.</summary>
internal static class GateClass
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static object Options(Assembly project) => Read(Create(project), "Options");

    private static object Create(Assembly project) => Array.FindAll(project.GetTypes(), type => !type.IsAbstract && IsGate(type)) switch
    {
        [Type gate] => Activator.CreateInstance(gate)!,
        Type[] gates => throw new InvalidOperationException(
            $"{project.GetName().Name} must have one class derived from Gate, and has {gates.Length}."),
    };

    private static bool IsGate(Type? type) => type is not null && (type.FullName == "ParetoGate.Testing.Gate" || IsGate(type.BaseType));

    private static object Read(object owner, string property) => owner.GetType().GetProperty(property, Members)!.GetValue(owner)!;
}
