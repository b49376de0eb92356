using System.Diagnostics;
using System.Text;

namespace ParetoGate.Experiments;

/// <summary>Finds and calls programs the way a shell would, without one.</summary>
internal static class Executables
{
    private const string UsualWindowsExtensions = ".COM;.EXE;.BAT;.CMD";

    /// <summary>
    /// Looks in <paramref name="folder"/> first, as MOEA Framework does, and then on the PATH if the name has no slash.
    /// </summary>
    public static string Resolve(string program, string folder) =>
        Runnable(Path.Combine(folder, program))
        ?? (program.AsSpan().ContainsAny('/', '\\') || LacksPermission(Path.Combine(folder, program)) ? null : OnPath(program))
        ?? throw new InputException(File.Exists(Path.Combine(folder, program))
            ? $"The program '{Names.Shorten(program)}' is not executable."
            : $"The program '{Names.Shorten(program)}' is neither on the PATH nor in {folder}.");

    public static string? OnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Runnable(Path.Combine(folder.Trim('"'), program)))
        .FirstOrDefault(path => path is not null);

    /// <summary>Runs a program from the PATH to its end and returns its output. If it fails, its own message is the error.</summary>
    public static string Call(
        string program, IEnumerable<string> arguments, string input = "", IReadOnlyDictionary<string, string>? environment = null) =>
        Call(program, arguments, input, variables =>
        {
            foreach ((string name, string value) in environment ?? new Dictionary<string, string>()) variables[name] = value;
        });

    /// <summary>The same, for a caller that must also take variables out of the environment.</summary>
    public static string Call(
        string program, IEnumerable<string> arguments, string input, Action<IDictionary<string, string?>> editEnvironment)
    {
        var start = new ProcessStartInfo(OnPath(program) ?? throw new InputException($"{program} is not on the PATH."), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
        };
        editEnvironment(start.Environment);
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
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

    /// <summary>The files that a name may stand for on Windows, by PATHEXT. Only four of its kinds can be started directly.</summary>
    public static IEnumerable<string> WindowsForms(string path, string? pathExt)
    {
        string[] startable = UsualWindowsExtensions.Split(';');
        if (startable.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)) return [path];
        IEnumerable<string> wanted = (pathExt ?? "").Split(';', StringSplitOptions.TrimEntries);
        return wanted.Concat(startable).Intersect(startable, StringComparer.OrdinalIgnoreCase)
            .Select(extension => path + extension.ToLowerInvariant());
    }

    /// <summary>A model that has lost its permission to run must not give way, in silence, to a namesake on the PATH.</summary>
    private static bool LacksPermission(string path) => !OperatingSystem.IsWindows() && File.Exists(path);

    private static string? Runnable(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            string? found = WindowsForms(path, Environment.GetEnvironmentVariable("PATHEXT")).FirstOrDefault(File.Exists);
            return found is null ? null : Path.GetFullPath(found);
        }

        const UnixFileMode execute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        return File.Exists(path) && (File.GetUnixFileMode(path) & execute) != 0 ? Path.GetFullPath(path) : null;
    }
}
