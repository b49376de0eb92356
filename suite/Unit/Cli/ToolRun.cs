using System.Text.Json;
using ParetoGate.Cli;

namespace ParetoGate.Unit;

/// <summary>Runs the tool inside the test process. Give it absolute paths: tests share one working folder.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public JsonElement[] Json => [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public static ToolRun Of(params string[] args)
    {
        using StringWriter output = new(), error = new();
        int exitCode = Tool.Run(
            args, new Terminal(TextWriter.Synchronized(output), TextWriter.Synchronized(error), CancellationToken.None));
        return new ToolRun(exitCode, output.ToString(), error.ToString());
    }

    public ToolRun ShouldSucceed()
    {
        ExitCode.Should().Be(0, "it printed: {0}", Error);
        return this;
    }

    /// <summary>Bad input gets exit code 2 and one line that holds each of the fragments.</summary>
    public void ShouldRefuse(params string[] fragments)
    {
        ExitCode.Should().Be(2, "it printed: {0}{1}", Output, Error);
        Error.TrimEnd().Should().NotContain("\n").And.ContainAll(fragments);
        Output.Should().BeEmpty();
    }
}
