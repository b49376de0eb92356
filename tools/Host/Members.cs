using System.Collections;
using System.Reflection;

namespace ParetoGate.Host;

/// <summary>Reads objects whose types this assembly cannot reference.</summary>
internal static class Members
{
    public const BindingFlags Any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    public static T Get<T>(this object owner, string property)
    {
        for (Type? type = owner.GetType(); type is not null; type = type.BaseType)
        {
            if (type.GetProperty(property, Any | BindingFlags.DeclaredOnly) is { } found) return (T)found.GetValue(owner)!;
        }

        throw new MissingMemberException(owner.GetType().Name, property);
    }

    public static IEnumerable<object> Each(this object owner, string property) => owner.Get<IEnumerable>(property).Cast<object>();
}
