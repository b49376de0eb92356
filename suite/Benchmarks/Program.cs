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

return new RootCommand("Times ParetoGate on one thread, warm, and prints Markdown tables.")
{
    filter,
    rounds,
    peers,
    Table("tptd", "TPTD on rp-linear with its paper's settings.", (table, _) => TptdTime.Fill(table)),
    Table("jacobians", "The cost of a Jacobian in scalar evaluations.", (table, _) => JacobianCost.Fill(table)),
    Table("scaling", "Time and memory at ten times the variables, population or list length.", (table, _) => Scaling.Fill(table)),
    new Command("micro", "BenchmarkDotNet on the hot loops. It takes that tool's options, as in: micro --filter '*Sorting*'"),
}.Parse(args).Invoke();

Command Table(string name, string description, Action<TimingTable, ParseResult> fill)
{
    var command = new Command(name, description);
    command.SetAction(parsed =>
    {
        try
        {
            var table = new TimingTable(parsed.GetValue(filter) ?? "", parsed.GetValue(rounds));
            fill(table, parsed);
            return table.Finish();
        }
        catch (InputException refusal)
        {
            Console.Error.WriteLine(refusal.Message);
            return 2;
        }
    });
    return command;
}
