using System.Diagnostics;

namespace ParetoGate.EndToEnd;

/// <summary>What a finished process printed.</summary>
internal sealed record Finished(int ExitCode, string Output, string Error)
{
    public Finished ShouldSucceed()
    {
        ExitCode.Should().Be(0, "the process printed:\n{0}\n{1}", Output, Error);
        return this;
    }
}

/// <summary>Starts programs as a user would, without a shell.</summary>
internal static class Processes
{
    /// <summary>The tool as built beside these tests.</summary>
    public static string Tool { get; } = Path.Combine(AppContext.BaseDirectory, "paretogate.dll");

    public static Finished RunTool(string folder, params string[] arguments) => Run("dotnet", folder, [Tool, .. arguments]);

    public static Finished Run(string program, string folder, string[] arguments, IReadOnlyDictionary<string, string> environment = null)
    {
        using Process process = Start(program, folder, arguments, environment);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} {string.Join(' ', arguments)} did not finish.");
        }

        return new Finished(process.ExitCode, output.Result, error.Result);
    }

    public static Process Start(string program, string folder, string[] arguments, IReadOnlyDictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(program,
            arguments)
        { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };

        // A build node that outlives its build would hold the pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        foreach ((string name, string value) in environment ?? new Dictionary<string, string>()) start.Environment[name] = value;
        return Process.Start(start);
    }

    /// <summary>The system's own interpreter where there is one: a version manager's shim takes ten times as long to start.</summary>
    public static string Python()
    {
        string python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : FindOnPath("python3");
        if (python is null) Assert.Ignore("The test's model needs python3.");
        return python;
    }

    public static string FindOnPath(string program) =>
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
}
