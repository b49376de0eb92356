using ParetoGate.Experiments;

namespace ParetoGate.Unit.Compatibility;

/// <summary>A program's fingerprint is in its journals and baselines, so it must never change.</summary>
public sealed class StoredProgramTests
{
    [SetUp]
    public void RequireProgram()
    {
        if (Executables.OnPath("dotnet") is null) Assert.Ignore("The stored files name dotnet, which is not on the PATH.");
    }

    [TestCase("program.json", "program=8e59a638874056b2")]
    [TestCase("file-mode/program.json", "program=1e1253f0a16e7b3b")]
    public void A_program_keeps_its_fingerprint(string file, string fingerprint)
    {
        using ExternalProblem problem = ExternalProblem.Load(Stored(file));
        problem.Fingerprint.Should().Be(fingerprint);
    }

    [Test]
    public void A_program_in_file_mode_opens_whole_with_its_remembered_constraints()
    {
        using var scratch = new ScratchFolder();
        File.Copy(Stored("file-mode/constraint-values.log"), scratch.PathOf("constraint-values.log"));
        using ExternalProblem problem = ExternalProblem.Load(Stored("file-mode/program.json"));
        problem.RememberConstraintsIn(scratch.Root);

        double[] x = [0.5, 3, 0, 1, 0.63, 1];
        problem.Job.ArgumentsAt(x).Should().Equal("model.dll", "--alloy=cast iron", "01");
        problem.ConstraintsAsGiven(x, [-1]).Should().Equal(439);
    }

    private static string Stored(string file) => Repository.PathOf("suite/Unit/Compatibility/v1/" + file);
}
