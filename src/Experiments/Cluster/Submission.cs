using System.Security.Cryptography;
using System.Text;

namespace ParetoGate.Experiments;

/// <summary>A study as a Slurm job array, one shard to a task, and a report job that waits for it.</summary>
/// <param name="study">The study.</param>
/// <param name="folder">The results folder, as a full path that the nodes share.</param>
/// <param name="shards">The number of parts.</param>
/// <param name="queue">The user's jobs that are already waiting or running.</param>
internal sealed class Submission(Study study, string folder, int shards, IReadOnlyList<QueuedJob> queue)
{
    // The name ties a queued job to its folder, so a second call can tell without any state of its own.
    private readonly string _stem = "paretogate-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(folder)), 0, 4);

    public string LogFolder => Path.Combine(folder, "slurm");

    /// <summary>This folder's tasks that are already waiting or running.</summary>
    public QueuedJob[] Queued => [.. queue.Where(job => job.Name.StartsWith(_stem + "-of-", StringComparison.Ordinal))];

    private string ArrayName => $"{_stem}-of-{shards}";

    /// <summary>The shards that have missing runs and no task in the queue.</summary>
    public int[] TasksToSubmit()
    {
        QueuedJob[] queued = Queued;
        if (Array.Find(queued, job => job.Name != ArrayName) is { } other)
            throw new InputException(
                $"Job {other.Id} is running this study in another number of tasks. Wait for it, cancel it, or give the same --tasks.");
        var results = new ResultFolder(folder);
        int[] shardOf = Shard.Assign(study, shards);
        IEnumerable<int> incomplete = study.Runs.Select((run, k) => results.Has(run.Case, run.Seed) ? 0 : shardOf[k])
            .Where(shard => shard > 0);
        return [.. incomplete.Except(queued.Select(job => job.Task)).Order()];
    }

    /// <summary>The job array.</summary>
    /// <param name="tasks">The shards to run.</param>
    /// <param name="run">The command that runs the study, less its --shard.</param>
    /// <param name="options">The user's options for sbatch.</param>
    public BatchJob ArrayJob(int[] tasks, IEnumerable<string> run, IEnumerable<string> options) => new(
        [$"--job-name={ArrayName}", $"--array={Ranges(tasks)}", $"--chdir={LogFolder}", "--output=task-%A_%a.log", .. options],
        Script(run, $" --shard \"$SLURM_ARRAY_TASK_ID/{shards}\""));

    /// <summary>It waits for every task to end, well or badly: the report names the runs that are missing.</summary>
    public BatchJob ReportJob(string arrayId, IEnumerable<string> report, IEnumerable<string> options) => new(
        [
            $"--job-name={_stem}-report",
            $"--dependency=afterany:{string.Join(':', Queued.Select(job => job.Id).Append(arrayId).Distinct())}",
            $"--chdir={LogFolder}", "--output=report-%j.log", .. options,
        ],
        Script(report, ""));

    /// <summary>Writes 1, 2, 3, 7 as 1-3,7.</summary>
    public static string Ranges(int[] ascending) => string.Join(',', ascending.Select((task, k) => (Task: task, Offset: task - k))
        .GroupBy(item => item.Offset, item => item.Task)
        .Select(range => range.Count() == 1 ? $"{range.First()}" : $"{range.First()}-{range.Last()}"));

    private static string Script(IEnumerable<string> command, string tail) =>
        $"#!/bin/sh\ncd {SafeText.ShellWord(Environment.CurrentDirectory)} || exit 1\nexec {string.Join(' ', command.Select(SafeText.ShellWord))}{tail}\n";
}
