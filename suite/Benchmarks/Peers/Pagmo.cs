using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ParetoGate.Benchmarks;

/// <summary>The installed pagmo, through pagmo_driver.cpp, which is compiled on first use.</summary>
internal sealed unsafe class Pagmo
{
    private readonly nint _library = NativeLibrary.Load(Compile());

    public Timed Hypervolume(Front front, double[] referencePoint)
    {
        var call = (delegate* unmanaged<double*, int, int, double*, double*, double>)NativeLibrary.GetExport(_library, "hypervolume");
        double volume;
        fixed (double* points = front.Values, reference = referencePoint)
            return new Timed(Checked(call(points, front.Count, front.ObjectiveCount, reference, &volume)), volume);
    }

    public Timed Ranks(Front front, Func<int[], double> score)
    {
        var call = (delegate* unmanaged<double*, int, int, int*, double>)NativeLibrary.GetExport(_library, "ranks");
        int[] ranks = new int[front.Count];
        fixed (double* points = front.Values)
        fixed (int* result = ranks)
            return new Timed(Checked(call(points, front.Count, front.ObjectiveCount, result)), score(ranks));
    }

    /// <summary>Runs nsga2 or moead-de on pagmo's own zdt1 or dtlz2, at the size of <paramref name="problem"/>.</summary>
    public Timed Solve(string algorithm, Problem problem, int population, int evaluations, int seed, Func<Front, double> score)
    {
        var call = (delegate* unmanaged<int, int, int, int, int, int, double*, double>)NativeLibrary.GetExport(_library, "solve");
        int m = problem.ObjectiveCount;
        double[] objectives = new double[population * m];
        fixed (double* result = objectives)
        {
            double seconds = Checked(
                call(algorithm == "moead-de" ? 1 : 0, problem.VariableCount, m, population, evaluations, seed, result));
            return new Timed(seconds, score(new Front(m, objectives).Nondominated()));
        }
    }

    private static double Checked(double seconds) => double.IsNaN(seconds) ? throw new InputException("pagmo failed.") : seconds;

    private static string Compile()
    {
        string source = Path.Combine(AppContext.BaseDirectory, "Peers", "pagmo_driver.cpp"), library = Path.ChangeExtension(source, ".so");
        if (File.GetLastWriteTimeUtc(library) > File.GetLastWriteTimeUtc(source)) return library;
        string compiler = Environment.GetEnvironmentVariable("CXX") ?? "c++";
        Console.Error.WriteLine($"Compiling the pagmo driver with {compiler}.");
        try
        {
            using Process build = Process.Start(
                compiler, ["-std=c++17", "-O3", "-DNDEBUG", "-fPIC", "-shared", source, "-o", library, "-lpagmo"]);
            build.WaitForExit();
            return build.ExitCode == 0
                ? library
                : throw new InputException("The pagmo driver did not compile. Is pagmo (libpagmo-dev) installed?");
        }
        catch (Win32Exception missing)
        {
            throw new InputException(
                $"The pagmo driver needs a C++ compiler, but '{compiler}' did not start. Set CXX to name another.", missing);
        }
    }
}
