using System.Text.Json;

namespace ParetoGate.EndToEnd.Optimisers;

/// <summary>A scratch folder for optimisers in Python, and the tool run in it with the system's own Python first on the PATH.</summary>
public abstract class OptimiserFixture : IDisposable
{
    private protected ScratchFolder Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static void RequireModule(string name)
    {
        string check = $"import importlib.util, sys; sys.exit(importlib.util.find_spec('{name}') is None)";
        if (Processes.Run(Processes.Python(), ".", ["-c", check]).ExitCode != 0) Assert.Ignore($"It needs Python's {name}.");
    }

    private protected void CopyFromClient(params string[] files)
    {
        foreach (string file in files) File.Copy(Repository.PathOf("clients/python/" + file), Scratch.PathOf(file));
    }

    /// <summary>Writes the file of an optimiser, and returns its path.</summary>
    private protected string Describe(string script, string entries = "") => Scratch.Write(
        Path.ChangeExtension(script, ".json"),
        $$"""{ "command": [{{JsonSerializer.Serialize(Processes.Python())}}, "{{script}}"], {{entries}} }""");

    private protected Finished Tool(params string[] arguments)
    {
        string path = Path.GetDirectoryName(Processes.Python()) + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");
        Dictionary<string, string> environment = new() { ["PATH"] = path, ["GITHUB_STEP_SUMMARY"] = "" };
        return Processes.Run("dotnet", Scratch.Root, [Processes.Tool, .. arguments], environment);
    }
}
