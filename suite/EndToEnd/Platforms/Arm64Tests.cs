namespace ParetoGate.EndToEnd.Platforms;

public sealed class Arm64Tests
{
    private const string Setting = "PARETOGATE_ARM64_OPENSSL";
    private const string SystemLibraries = "/usr/aarch64-linux-gnu";

    [Test]
    public void The_sample_gives_the_same_bits_under_emulation()
    {
        string emulator = Processes.FindOnPath("qemu-aarch64-static");
        string openSsl = Environment.GetEnvironmentVariable(Setting);
        if (emulator is null || openSsl is null)
            Assert.Ignore($"It needs qemu-aarch64-static, and Arm's libssl in the folder {Setting}. As root, .ci/run provides them.");
        string tool = Path.Combine(ForeignBuilds.Publish("tools/Cli/Cli.csproj", "linux-arm64"), "paretogate");
        string[] emulate = ["-L", SystemLibraries, "-E", $"LD_LIBRARY_PATH={openSsl}", "-E", "DOTNET_EnableWriteXorExecute=0", tool];

        // One thread, and no background collector, ask the least of the emulator's threads and signals.
        Dictionary<string, string> environment = new() { ["DOTNET_gcConcurrent"] = "0", ["DOTNET_EnableDiagnostics"] = "0" };
        using var scratch = new ScratchFolder();
        ForeignBuilds.ShouldGiveTheSameBits(
            scratch, arguments => Processes.Run(emulator, scratch.Root, [.. emulate, .. arguments, "--threads", "1"], environment));
    }
}
