using System.CommandLine;
using ParetoGate.Experiments;

namespace ParetoGate.Cli;

internal sealed class ReportVerb : Verb
{
    private readonly Argument<string[]> _folders;
    private readonly Option<string> _out, _threads;
    private readonly Option<bool> _json;

    public ReportVerb()
        : base("Write the report and measurements.csv from stored results, running nothing.", "report results/a results/b --out merged")
    {
        _folders = Positional<string[]>(
            "DIR", "Folders of results, from `run` or `import`. Several are reported as one.", ArgumentArity.OneOrMore);
        _out = Value("--out", "DIR", "Where to write report/ and measurements.csv. The default is the first DIR.");
        _threads = ThreadsOption();
        _json = JsonFlag();
    }

    public override bool StopsCleanly => true;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string[] folders = parsed.GetRequiredValue(_folders);
        string target = parsed.GetValue(_out) ?? folders[0];
        if (folders.Append(target).Any(string.IsNullOrWhiteSpace)) throw new InputException("A folder's name must not be empty.");
        if (File.Exists(target)) throw new InputException($"{target} is a file, and a folder is needed.");
        return Publishing.Publish(new ResultSet(folders), target, parsed.Threads(_threads), terminal, parsed.GetValue(_json));
    }
}
