using System.CommandLine;
using ParetoGate;
using ParetoGate.Benchmarks;

// BenchmarkDotNet parses its own options.
if (args is ["micro", .. string[] rest]) return MicroBenchmarks.Run(rest);

var filter = new Option<string>("--filter") { Description = "Only the rows whose name contains this text.", Recursive = true };
var rounds = new Option<int>("--rounds")
{
    Description = "Timed rounds, after one to warm up. The fastest counts.",
    DefaultValueFactory = _ => 5,
    Recursive = true,
};
var moocore = new Option<FileInfo>("--moocore") { Description = "A shared library of moocore that exports fpli_hv and pareto_rank." };

Command peers = Table("peers", "ParetoGate, pagmo and moocore in turn on the same work.",
    (table, parsed) => PeerComparison.Fill(table, parsed.GetValue(moocore)?.FullName));
peers.Options.Add(moocore);

var seeds = new Option<int>("--seeds") { Description = "The seeds, from 1, of which the median counts.", DefaultValueFactory = _ => 11 };
var cache = new Option<FileInfo>("--cache") { Description = "A file that keeps the rivals' scores. Delete it when one of them changes." };
var screen = new Option<bool>("--screen") { Description = "After three seeds, drop the rivals that never came within 10% of the best." };
var ranking = new Command("auto", "Auto's IGD+ against the best of the other general methods, on every built-in problem.")
{
    seeds,
    cache,
    screen,
};
ranking.SetAction(parsed => Guarded(() =>
{
    int count = parsed.GetValue(seeds);
    if (count < 1) throw new InputException($"--seeds must be 1 or more, not {count}.");
    var rivals = new Rivals(new Scores(parsed.GetValue(cache)?.FullName), count, parsed.GetValue(screen));
    new AutoRanking(rivals, count).Print(parsed.GetValue(filter) ?? "");
    return 0;
}));

return new RootCommand("Times ParetoGate on one thread, warm, and prints Markdown tables.")
{
    filter,
    rounds,
    peers,
    ranking,
    Table("overhead", "The time that auto and surrogate take for each evaluation.", (table, _) => Overhead.Fill(table)),
    Table("tptd", "TPTD on rp-linear with its paper's settings.", (table, _) => TptdTime.Fill(table)),
    Table("jacobians", "The cost of a Jacobian in scalar evaluations.", (table, _) => JacobianCost.Fill(table)),
    Table("scaling", "Time and memory at ten times the variables, population or list length.", (table, _) => Scaling.Fill(table)),
    new Command("micro", "BenchmarkDotNet on the hot loops. It takes that tool's options, as in: micro --filter '*Sorting*'"),
}.Parse(args).Invoke();

Command Table(string name, string description, Action<TimingTable, ParseResult> fill)
{
    var command = new Command(name, description);
    command.SetAction(parsed => Guarded(() =>
    {
        var table = new TimingTable(parsed.GetValue(filter) ?? "", parsed.GetValue(rounds));
        fill(table, parsed);
        return table.Finish();
    }));
    return command;
}

static int Guarded(Func<int> work)
{
    try
    {
        return work();
    }
    catch (InputException refusal)
    {
        Console.Error.WriteLine(refusal.Message);
        return 2;
    }
}
