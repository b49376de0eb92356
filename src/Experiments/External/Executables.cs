namespace ParetoGate.Experiments;

/// <summary>Finds programs the way a shell would, without one.</summary>
internal static class Executables
{
    /// <summary>A name with a slash is relative to <paramref name="folder"/>. A bare one is looked for on the PATH, and then there.</summary>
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

    private static string? Runnable(string path)
    {
        if (OperatingSystem.IsWindows()) return new[] { path + ".exe", path }.Where(File.Exists).Select(Path.GetFullPath).FirstOrDefault();
        const UnixFileMode execute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        return File.Exists(path) && (File.GetUnixFileMode(path) & execute) != 0 ? Path.GetFullPath(path) : null;
    }
}
