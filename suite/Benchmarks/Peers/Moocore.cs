using System.Runtime.InteropServices;

namespace ParetoGate.Benchmarks;

/// <summary>A shared library of moocore 0.4 that the user supplies.</summary>
internal sealed unsafe class Moocore
{
    private readonly nint _hypervolume, _ranks;

    public Moocore(string path)
    {
        if (!NativeLibrary.TryLoad(path, out nint library)) throw new InputException($"{path} is not a shared library that can be loaded.");
        if (!NativeLibrary.TryGetExport(library, "fpli_hv", out _hypervolume)
            || !NativeLibrary.TryGetExport(library, "pareto_rank", out _ranks))
            throw new InputException($"{path} does not export both fpli_hv and pareto_rank.");
    }

    public Timed Hypervolume(Front front, double[] referencePoint) => Timed.Of(() =>
    {
        var call = (delegate* unmanaged<double*, nuint, nuint, double*, double>)_hypervolume;
        fixed (double* points = front.Values, reference = referencePoint)
            return call(points, (nuint)front.Count, (nuint)front.ObjectiveCount, reference);
    }, volume => volume);

    public Timed Ranks(Front front, Func<int[], double> score) => Timed.Of(() =>
    {
        var call = (delegate* unmanaged<int*, double*, nuint, nuint, void>)_ranks;
        int[] ranks = new int[front.Count];
        fixed (double* points = front.Values)
        fixed (int* result = ranks)
            call(result, points, (nuint)front.Count, (nuint)front.ObjectiveCount);
        return ranks;
    }, score);
}
