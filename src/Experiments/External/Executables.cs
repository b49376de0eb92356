using System.Diagnostics;
using System.Text;

namespace ParetoGate.Experiments;

/// <summary>Finds and calls programs the way a shell would, without one.</summary>
internal static class Executables
{
    /// <summary>
    /// A name with a slash is relative to <paramref name="folder"/>. A bare one is looked for on the PATH, and then there.
    /// </summary>
    public static string Resolve(string program, string folder) =>
        (program.AsSpan().ContainsAny('/', '\\') ? null : OnPath(program))
        ?? Runnable(Path.Combine(folder, program))
        ?? throw new InputException(File.Exists(Path.Combine(folder, program))
            ? $"The program '{Names.Shorten(program)}' is not executable."
            : $"The program '{Names.Shorten(program)}' is neither on the PATH nor in {folder}.");

    public static string? OnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Runnable(Path.Combine(folder, program)))
        .FirstOrDefault(path => path is not null);

    /// <summary>Runs a program from the PATH to its end and returns its output. If it fails, its own message is the error.</summary>
    public static string Call(
        string program, IEnumerable<string> arguments, string input = "", IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(OnPath(program) ?? throw new InputException($"{program} is not on the PATH."), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
        };
        foreach ((string name, string value) in environment ?? new Dictionary<string, string>()) start.Environment[name] = value;
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It refused its arguments before reading its input, and says why below.
        }

        process.WaitForExit();
        string complaint = error.Result.Trim() is { Length: > 0 } text ? text : output.Result.Trim();
        return process.ExitCode == 0 ? output.Result : throw new InputException($"{program} failed: {complaint}");
    }

    private static string? Runnable(string path)
    {
        if (OperatingSystem.IsWindows()) return new[] { path + ".exe", path }.Where(File.Exists).Select(Path.GetFullPath).FirstOrDefault();
        const UnixFileMode execute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        return File.Exists(path) && (File.GetUnixFileMode(path) & execute) != 0 ? Path.GetFullPath(path) : null;
    }
}
