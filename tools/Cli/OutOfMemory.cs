namespace ParetoGate.Cli;

/// <summary>Turns running out of memory into one line and an exit code, where the runtime would abort.</summary>
internal static class OutOfMemory
{
    private const long Megabyte = 1 << 20;

    /// <summary>Also looks inside what a task, a type's initialiser or a reader has wrapped around it.</summary>
    public static bool Caused(Exception? error) => error switch
    {
        null => false,
        OutOfMemoryException => true,
        AggregateException several => several.InnerExceptions.Any(Caused),
        _ => Caused(error.InnerException),
    };

    public static int Report(TextWriter messages)
    {
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Megabyte;
        messages.WriteLine($"paretogate: Out of memory, with {available} MB to work in. "
            + "Use a smaller file or population, fewer --threads, or more memory.");
        return ExitCode.BadInput;
    }

    /// <summary>For threads whose errors reach no verb, such as those that read an external program's output.</summary>
    public static void WatchOtherThreads() => AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
    {
        if (Caused(unhandled.ExceptionObject as Exception)) Environment.Exit(Report(Console.Error));
    };
}
