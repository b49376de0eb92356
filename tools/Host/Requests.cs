using System.Globalization;
using System.Reflection;

namespace ParetoGate.Host;

/// <summary>What the tool may ask of a built project.</summary>
internal sealed class Requests(Assembly project)
{
    private Workload[] _listed = [];
    private (Workload Workload, Work Work)? _ready;

    public object Answer(string[] request) => request switch
    {
        ["options"] => GateClass.Options(project),
        ["cases"] => List(GateClass.Cases(project)),
        ["benchmarks"] => List(BenchmarkClasses.In(project)),
        ["time", string index, string seed] => Clock.Time(Prepared(_listed[Number(index)]), Number(seed)),
        _ => throw new ArgumentException($"'{request[0]}' is not a request."),
    };

    /// <summary>Cleans up after the last workload.</summary>
    public void Finish()
    {
        Action? finish = _ready?.Work.Finish;
        _ready = null;
        finish?.Invoke();
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The sides are matched by name, so namesakes are numbered in their order.</summary>
    private Workload[] List(IEnumerable<Workload> workloads) => _listed =
    [
        .. workloads.GroupBy(workload => workload.Name).SelectMany(namesakes =>
            namesakes.Select((workload, k) => k == 0 ? workload : workload with { Name = $"{workload.Name}#{k + 1}" })),
    ];

    private Work Prepared(Workload workload)
    {
        if (_ready?.Workload == workload) return _ready.Value.Work;
        Finish();
        Work work = workload.Prepare();
        _ready = (workload, work);
        return work;
    }
}
