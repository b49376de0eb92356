namespace ParetoGate.Cli;

/// <summary>An empty folder of the system's, which is deleted with all that it holds.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("paretogate-");

    public string PathOf(string relative) => Path.Combine(_folder.FullName, relative);

    public void Dispose() => _folder.Delete(recursive: true);
}
