using System.Diagnostics;
using System.Numerics;
using ParetoGate.Experiments;

namespace ParetoGate.EndToEnd;

/// <summary>samples/Filter, simulated by the real ngspice.</summary>
[Platform("Linux")]
public sealed class FilterSampleTests : IDisposable
{
    private static readonly string Sample = Repository.PathOf("samples/Filter/filter.json");

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SetUp]
    public void RequireSimulator()
    {
        if (Processes.FindOnPath("ngspice") is null) Assert.Ignore("The sample needs ngspice.");
    }

    [Test]
    public void One_command_reaches_the_page_and_the_front_is_the_same_with_four_workers_and_after_a_kill()
    {
        Processes.RunTool(_scratch.Root, Solve("one", workers: 1)).ShouldSucceed();
        Processes.RunTool(_scratch.Root, Solve("four", workers: 4)).ShouldSucceed();
        KillPartWay("killed");
        Processes.RunTool(_scratch.Root, Solve("killed", workers: 2)).ShouldSucceed().Error.Should().Contain("resuming");

        string[] front = Lines("one/front.csv");
        front[0].Should().StartWith("r1,r2,r3,r4,c1,c2,c3,c4,ripple,attenuation,overshoot,ripple limit");
        front.Length.Should().BeGreaterThan(3, "ripple and attenuation trade off");
        File.ReadAllText(_scratch.PathOf("one/index.html")).Should().ContainAll("attenuation", "overshoot");
        foreach (string other in new[] { "four", "killed" })
        {
            Lines($"{other}/front.csv").Should().Equal(front);
            Lines($"{other}/seed-1.csv").Should().Equal(Lines("one/seed-1.csv"));
        }

        foreach (string row in front.Skip(1))
        {
            double[] values = [.. row.Split(',').Take(12).Select(cell => Numbers.Parse(cell, "A cell"))];
            values[10].Should().BeLessThanOrEqualTo(15);
            values[11].Should().Be(values[8], "the constraint is the ripple as ngspice printed it");
        }
    }

    [Test]
    public void Its_values_are_close_to_those_of_the_textbook_transfer_function()
    {
        double[] x = [10000, 4700, 10000, 2200, 8.2e-9, 5.6e-10, 3.9e-9, 2.7e-9];
        double[] f = new double[2];
        using ExternalProblem problem = ExternalProblem.Load(Sample);
        problem.Evaluate(x, f, new double[2]);

        double Gain(double hertz) => Stage(x[0], x[1], x[4], x[5], hertz) + Stage(x[2], x[3], x[6], x[7], hertz);
        double[] passBand = [.. Enumerable.Range(0, 101).Select(k => Gain(100 * k))];

        // The formula's amplifiers are ideal, and the netlist's are not.
        f[0].Should().BeApproximately(passBand.Max() - passBand.Min(), 0.3);
        f[1].Should().BeApproximately(-Gain(30_000), 1.5);
    }

    /// <summary>The gain in dB of a Sallen-Key low-pass stage with a follower.</summary>
    private static double Stage(double r1, double r2, double feedback, double toGround, double hertz)
    {
        var s = new Complex(0, 2 * Math.PI * hertz);
        return -20 * Math.Log10((1 + (s * toGround * (r1 + r2)) + (s * s * r1 * r2 * feedback * toGround)).Magnitude);
    }

    private static string[] Solve(string folder, int workers) =>
        ["solve", "--problem", Sample, "--evaluations", "120", "--workers", $"{workers}", "--out", folder];

    private void KillPartWay(string folder)
    {
        // The scratch folders that a kill leaves behind go with the test's own.
        Dictionary<string, string> environment = new() { ["TMPDIR"] = _scratch.Root };
        using Process tool = Processes.Start("dotnet", _scratch.Root, [Processes.Tool, .. Solve(folder, workers: 4)], environment);
        string journal = _scratch.PathOf($"{folder}/seed-1.journal");
        Assert.That(() => File.Exists(journal) && new FileInfo(journal).Length > 3000, Is.True.After(60_000, 5));
        tool.Kill();
        tool.WaitForExit();
        File.Exists(_scratch.PathOf($"{folder}/seed-1.csv")).Should().BeFalse("the run was killed before its end");
    }

    private string[] Lines(string file) => File.ReadAllLines(_scratch.PathOf(file));
}
