using System.Reflection;

namespace ParetoGate.Host;

/// <summary>What the tool may ask of a built project.</summary>
internal sealed class Requests(Assembly project)
{
    public object Answer(string[] request) => request switch
    {
        ["options"] => GateClass.Options(project),
        _ => throw new ArgumentException($"'{request[0]}' is not a request."),
    };
}
