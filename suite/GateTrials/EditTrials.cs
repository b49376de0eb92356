using ParetoGate.Experiments;

namespace ParetoGate.GateTrials;

/// <summary>Puts each edit into a scratch copy of the repository, and has the gate judge it there against the real baselines.</summary>
internal sealed class EditTrials : IDisposable
{
    private readonly DirectoryInfo _copy = Directory.CreateTempSubdirectory("paretogate-edits-");
    private readonly GateSuite _unedited;

    public EditTrials(string root)
    {
        _unedited = EditedSuite.At(root);
        string listing = Executables.Call("git", ["-C", root, "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
        foreach (string file in listing.Split('\0').Where(file => File.Exists(Path.Combine(root, file))))
            AtomicFile.Write(Path.Combine(_copy.FullName, file), File.ReadAllBytes(Path.Combine(root, file)));
        Build(restore: true);
    }

    public void Dispose() => _copy.Delete(recursive: true);

    /// <summary>Whether the gate caught nine in ten of the real faults, and passed all but one in twelve of the harmless edits.</summary>
    public bool Measure(IReadOnlyList<SourceEdit> edits)
    {
        Console.WriteLine("| Edit | Kind | The gate | Real? | First failure, or the worst change |\n|---|---|---|---|---|");
        (SourceEdit Edit, bool Failed, bool IsReal)[] outcomes = [.. edits.Select(Try)];
        int real = outcomes.Count(outcome => outcome.Edit.IsFault && outcome.IsReal);
        int caught = outcomes.Count(outcome => outcome is { Edit.IsFault: true, IsReal: true, Failed: true });
        int harmless = outcomes.Count(outcome => !outcome.Edit.IsFault);
        int passed = outcomes.Count(outcome => outcome is { Edit.IsFault: false, Failed: false });
        Console.WriteLine($"\nCaught {caught} of {real} real faults, and passed {passed} of {harmless} harmless edits.\n");
        return caught >= 0.9 * real && 12 * passed >= 11 * harmless;
    }

    private (SourceEdit, bool, bool) Try(SourceEdit edit)
    {
        EditOutcome outcome = Judge(edit);
        Finding[] notable = [.. Finding.WorstFirst(outcome.Findings.Where(f => f.IsListed && f.Verdict != Verdict.Identical))];
        bool failed = notable.Any(finding => finding.Fails);

        // A fault that no case reaches counts as real, since nothing here could show otherwise.
        (bool isReal, string how) = outcome.LargerRuns.Count > 0 ? InLargerRun(outcome.LargerRuns)
            : failed ? (true, "as it stands")
            : (edit.IsFault, edit.IsFault ? "no case reaches it" : "");
        string gate = failed ? "failed" : $"passed: {GateSummary.Counts(outcome.Findings)}";
        Console.WriteLine($"| {edit.Name} | {edit.Kind} | {gate} | {how} | {notable.FirstOrDefault()} |");
        return (edit, failed, isReal);
    }

    private (bool, string) InLargerRun(IReadOnlyList<string> editedRuns)
    {
        CaseSample[] after = [.. editedRuns.Select(text => BaselineFile.Parse(text, "The larger run"))];
        CaseSample[] before = EditedSuite.LargerRun(_unedited, [.. after.Select(sample => sample.Name)]);
        Finding worst = StoredComparison.Of(before, after, new GateOptions { FalseAlarmRate = 0.001 })[0];
        return (worst.Fails, $"{(worst.Fails ? "yes" : "no")}: {worst}");
    }

    private EditOutcome Judge(SourceEdit edit)
    {
        string path = Path.Combine(_copy.FullName, edit.File);
        string source = File.ReadAllText(path);
        string outcome = Path.Combine(_copy.FullName, "outcome.json");
        File.WriteAllText(path, edit.ApplyTo(source));
        try
        {
            Build(restore: false);
            string program = Path.Combine(_copy.FullName, "suite/GateTrials/bin/Debug/net10.0/ParetoGate.GateTrials.dll");
            Executables.Call("dotnet", [program, "judge", edit.Kind, edit.Algorithm, outcome]);
            return StoredJson.Read<EditOutcome>(outcome);
        }
        finally
        {
            File.WriteAllText(path, source);
        }
    }

    /// <summary>A build node that outlived the build would hold the pipes open.</summary>
    private void Build(bool restore) => Executables.Call("dotnet",
    [
        "build", Path.Combine(_copy.FullName, "suite", "GateTrials"), .. restore ? (string[])[] : ["--no-restore"],
        "-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false", "-nodeReuse:false", "-m:1",
    ]);
}
