using ParetoGate.Experiments;

namespace ParetoGate.Unit.Compatibility;

public sealed class StoredOptimiserTests
{
    [Test]
    public void An_optimisers_file_opens_whole()
    {
        if (Executables.OnPath("dotnet") is null) Assert.Ignore("The stored file names dotnet, which is not on the PATH.");
        using var stored = ExternalAlgorithm.Load(Repository.PathOf("suite/Unit/Compatibility/v1/optimiser.json"));
        (stored.Name, stored.Description, stored.Program.Launch.Timeout.TotalSeconds).Should().Be(("my-ga", "A genetic algorithm.", 60));
        stored.Program.Sources.Files.Select(Path.GetFileName).Should().Equal("study.json");
        NamedOptions.Of(stored).Should().Equal(("mutation", """{"kind":"gauss","steps":[0.1,1e-3]}"""), ("population", "50"));
    }
}
