using System.Text.RegularExpressions;

namespace ParetoGate.Experiments;

/// <summary>Slurm's command-line clients, called without a shell.</summary>
internal static partial class Slurm
{
    /// <summary>What Slurm's default MaxArraySize of 1001 allows when tasks count from 1.</summary>
    public const int DefaultArrayLimit = 1000;

    public static bool IsInstalled => Executables.OnPath("sbatch") is not null;

    /// <summary>The most tasks, counted from 1, that an array may have on this cluster.</summary>
    public static int ArrayLimit() => ArrayLimit(Call("scontrol", ["show", "config"]));

    public static int ArrayLimit(string configuration)
    {
        int limit = (Number(MaxArraySize().Match(configuration)) ?? DefaultArrayLimit + 1) - 1;
        return Math.Min(limit, Number(MaxArrayTasks().Match(configuration)) ?? limit);
    }

    /// <summary>This user's jobs that are waiting or running, with one entry for each task of an array.</summary>
    public static QueuedJob[] Queue() =>
    [
        .. Call("squeue",
        ["--noheader", "--array", "--user=" + Environment.UserName, "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED", "--format=%F %K %j"])
            .Split('\n').Select(line => line.Trim().Split(' ', 3)).Where(words => words.Length == 3)
            .Select(words => new QueuedJob(words[0], Numbers.TryParse(words[1], out double task) ? (int)task : 0, words[2])),
    ];

    /// <summary>Submits a script and returns the job's id.</summary>
    public static string Submit(BatchJob job) =>
        Call("sbatch", ["--parsable", .. job.Options], job.Script).Trim().Split('\n')[^1].Split(';')[0];

    private static int? Number(Match match) =>
        match.Success ? (int)Numbers.ParseWhole(match.Groups[1].Value, "Slurm's limit", 0, int.MaxValue) : null;

    private static string Call(string client, string[] arguments, string input = "") => IsInstalled
        ? Executables.Call(client, arguments, input)
        : throw new InputException("Slurm's sbatch is not on the PATH. Submit from a login node, or use `paretogate run` for threads.");

    [GeneratedRegex(@"MaxArraySize\s*=\s*(\d+)")]
    private static partial Regex MaxArraySize();

    [GeneratedRegex(@"max_array_tasks=(\d+)")]
    private static partial Regex MaxArrayTasks();
}

internal sealed record QueuedJob(string Id, int Task, string Name);

/// <summary>The options of sbatch, and the script for its standard input.</summary>
internal sealed record BatchJob(IReadOnlyList<string> Options, string Script);
