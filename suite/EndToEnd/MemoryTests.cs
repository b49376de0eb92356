using System.IO.Compression;
using System.Text;

namespace ParetoGate.EndToEnd;

/// <summary>The tool in a heap of 64 MB.</summary>
internal sealed class MemoryTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestCase(1200, "larger than the limit of 1000000000 bytes")]
    [TestCase(100, "Out of memory")]
    public void A_large_packed_file_is_refused_in_one_line(int megabytes, string cause)
    {
        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Optimal))
            gzip.Write(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("1 2\n", 250_000))));
        File.WriteAllBytes(_scratch.PathOf("front.gz"), [.. Enumerable.Repeat(member.ToArray(), megabytes).SelectMany(bytes => bytes)]);

        ShouldRefuse(cause, "measure", "front.gz");
    }

    [Test]
    public void A_run_that_needs_more_ends_in_one_line() => ShouldRefuse(
        "Out of memory", "solve", "--algorithm", "nsga2", "--problem", "zdt1", "-n", "100000", "--seeds", "1..2", "--threads", "2");

    private void ShouldRefuse(string cause, params string[] arguments)
    {
        Dictionary<string, string> smallHeap = new() { ["DOTNET_GCHeapHardLimit"] = "0x4000000" };
        Finished finished = Processes.Run("dotnet", _scratch.Root, [Processes.Tool, .. arguments], smallHeap);
        finished.Error.TrimEnd().Should().Contain(cause).And.NotContain("\n");
        finished.ExitCode.Should().Be(2);
    }
}
