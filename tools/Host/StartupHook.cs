using System.Reflection;
using System.Text.Json;
using ParetoGate.Host;

/// <summary>
/// Runs in place of a built project's entry point, and so with that project's own libraries and runtime settings, and answers the tool:
/// a line of JSON for each line of input. The runtime finds it by this name, outside any namespace.
/// </summary>
internal static class StartupHook
{
    /// <summary>Starts each reply, since the project's native code may write to the same stream.</summary>
    public const string Marker = "paretogate-reply ";

    public static void Initialize()
    {
        // A program that a case starts must run as itself.
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", null);
        using var input = new StreamReader(Console.OpenStandardInput());
        using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        Console.SetIn(TextReader.Null);
        Console.SetOut(TextWriter.Null);

        var requests = new Requests(Assembly.GetEntryAssembly()!);
        while (input.ReadLine() is { } line) output.WriteLine($"\n{Marker}{Reply(requests, line)}");
        Environment.Exit(0);
    }

    private static string Reply(Requests requests, string line)
    {
        try
        {
            return JsonSerializer.Serialize(new { Answer = requests.Answer(line.Split(' ')) });
        }
        catch (Exception error)
        {
            return JsonSerializer.Serialize(new { Error = error.GetBaseException().Message });
        }
    }
}
