using System.CommandLine;
using ParetoGate.Experiments;

namespace ParetoGate.Cli;

internal sealed class SubmitVerb : Verb
{
    private const int DefaultTasks = 100;

    private readonly Argument<string> _study;
    private readonly CatalogueOptions _catalogue;
    private readonly Option<string> _out, _tasks, _threads;
    private readonly Option<string>[] _passedOn;
    private readonly Option<string[]> _extra;
    private readonly Option<bool> _slurm, _dryRun, _json;

    public SubmitVerb()
        : base("Run what a folder lacks of a study as a Slurm job array, with a report job after it.",
            "submit nsma --slurm --partition short --time 30")
    {
        _study = Positional<string>("STUDY", "A study file, or a name from `paretogate list studies`.");
        _slurm = Flag("--slurm", "Submit to Slurm.");
        _out = Value("--out", "DIR", "The results folder, which the nodes must share. The default is results/<the study's name>.");
        _tasks = Value(
            "--tasks", "N", $"The parts to split the study into. The default is {DefaultTasks}; the cluster's array limit caps it.");
        _threads = Value("--threads", "T", "Threads, and CPUs, for each task. The default is 1.");
        _passedOn = [Value("--partition", "P", "Passed to sbatch."), Value("--time", "T", "Passed to sbatch."),
            Value("--account", "A", "Passed to sbatch.")];
        _extra = Values("--sbatch", "k=v", "Any other long option of sbatch, as in mem=4G.");
        _catalogue = new CatalogueOptions(this, workers: true);
        _dryRun = Flag("--dry-run", "Print the jobs, and submit and write nothing.");
        _json = JsonFlag();
    }

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        if (!parsed.GetValue(_slurm))
            throw new InputException("submit needs --slurm. To use this machine's threads, use `paretogate run`.");
        string source = parsed.GetRequiredValue(_study);
        Study study = Study.Load(source, _catalogue.Create(parsed));
        string shown = parsed.GetValue(_out)
            ?? RunVerb.DefaultFolder(study), folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(shown));
        bool dryRun = parsed.GetValue(_dryRun), askCluster = !dryRun || Slurm.IsInstalled;
        int limit = askCluster ? Slurm.ArrayLimit() : Slurm.DefaultArrayLimit;
        if (limit < 1) throw new InputException("This cluster allows no job arrays. Submit `paretogate run --shard i/n` jobs of your own.");
        int shards = (int)Math.Min(parsed.Whole(_tasks, 1, Study.MaxRuns) ?? DefaultTasks, Math.Min(limit, study.Runs.Count()));
        var submission = new Submission(study, folder, shards, askCluster ? Slurm.Queue() : []);
        int[] tasks = submission.TasksToSubmit();
        List<BatchJob> jobs = [];
        List<string> ids = [];
        if (tasks.Length > 0)
        {
            string threads = Numbers.Format(parsed.Whole(_threads, 1, Limits.Threads) ?? 1);
            string[] options = [$"--cpus-per-task={threads}", .. SbatchOptions(parsed)];
            if (!dryRun) new ResultFolder(folder).WritePlan(study.Plan);
            if (!dryRun) Directory.CreateDirectory(submission.LogFolder);
            Submit(submission.ArrayJob(tasks,
                [.. Tool.Command(), "run", source, "--out", shown, "--threads", threads, .. _catalogue.Repeat(parsed)], options));
            Submit(submission.ReportJob(dryRun ? "ARRAY_JOB" : ids[0], [.. Tool.Command(), "report", shown], options));
        }

        if (parsed.GetValue(_json))
        {
            IEnumerable<JsonLine> described = jobs.Select(job => new JsonLine { { "options", job.Options }, { "script", job.Script } });
            terminal.Out.WriteLine(new JsonLine { { "shards", shards }, { "tasks", tasks }, { "ids", ids }, { "jobs", described } });
        }
        else if (tasks.Length == 0)
        {
            terminal.Out.WriteLine(submission.Queued.Length > 0 ? "Nothing to submit: the missing runs are already queued." : $"Nothing to submit: {shown} holds every run.");
        }
        else if (dryRun)
        {
            jobs.ForEach(job => terminal.Out.WriteLine($"sbatch {string.Join(' ', job.Options.Select(SafeText.ShellWord))} <<'END'\n{job.Script}END"));
        }
        else
        {
            terminal.Out.WriteLine($"Submitted {tasks.Length} of {shards} tasks as job {ids[0]}, and the report as job {ids[1]}. Logs go to {submission.LogFolder}.");
        }

        return ExitCode.Done;

        void Submit(BatchJob job)
        {
            jobs.Add(job);
            if (!dryRun) ids.Add(Slurm.Submit(job));
        }
    }

    private IEnumerable<string> SbatchOptions(ParseResult parsed) => _passedOn
        .Where(option => parsed.GetValue(option) is not null).Select(option => $"{option.Name}={parsed.GetValue(option)}")
        .Concat(parsed.Pairs(_extra).Select(pair => $"--{pair.Name.TrimStart('-')}={pair.Value}"));
}
