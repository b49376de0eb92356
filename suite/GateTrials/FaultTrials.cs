using System.Diagnostics;
using ParetoGate.Experiments;

namespace ParetoGate.GateTrials;

/// <summary>Puts each edit into a scratch copy of the repository, and runs the real gate there against the real baselines.</summary>
internal static class FaultTrials
{
    public static bool Measure(string root, string word)
    {
        DirectoryInfo copy = Directory.CreateTempSubdirectory("paretogate-faults-");
        try
        {
            foreach (string file in Executables.Call("git", ["-C", root, "ls-files", "-z", "--cached", "--others", "--exclude-standard"])
                .Split('\0'))
            {
                if (File.Exists(Path.Combine(root, file)))
                    AtomicFile.Write(Path.Combine(copy.FullName, file), File.ReadAllBytes(Path.Combine(root, file)));
            }

            Console.WriteLine("\n| Edit | Cases run | The gate |\n|---|---|---|");
            string[] Outcomes(IEnumerable<SourceEdit> edits) =>
                [.. edits.Where(edit => edit.Name.Contains(word)).Select(edit => Try(edit, copy.FullName))];
            string[] faults = Outcomes(SourceEdit.Faults), harmless = Outcomes(SourceEdit.Harmless);
            int caught = faults.Count(outcome => outcome.Contains("regressed"));
            int passed = harmless.Count(outcome => outcome.StartsWith("passed", StringComparison.Ordinal) && outcome.Contains("changed"));
            Console.WriteLine($"\nCaught {caught} of {faults.Length} faults, and passed {passed} of {harmless.Length} harmless changes.");
            return caught >= faults.Length - 1 && passed == harmless.Length;
        }
        finally
        {
            copy.Delete(recursive: true);
        }
    }

    private static string Try(SourceEdit edit, string copy)
    {
        string path = Path.Combine(copy, edit.File), source = File.ReadAllText(path);
        string summary = Path.Combine(copy, "suite", "Regression", "TestResults", "gate", "summary.md");
        string filter = string.Join('|', (edit.Algorithms.Length > 0 ? edit.Algorithms : GateEnvironment.Category)
            .Split(' ').Select(name => "TestCategory=" + name));
        if (File.Exists(summary)) File.Delete(summary);
        File.WriteAllText(path, edit.ApplyTo(source));
        string[] arguments =
            ["test", "suite/Regression", "--filter", filter, "-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false", "-nodeReuse:false"];
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = copy, RedirectStandardOutput = true };
        start.Environment.Remove("GITHUB_STEP_SUMMARY");
        using Process test = Process.Start(start)!;
        string output = test.StandardOutput.ReadToEnd();
        test.WaitForExit();
        File.WriteAllText(path, source);

        if (!File.Exists(summary)) throw new InvalidOperationException($"The gate did not run after '{edit.Name}':\n{output}");
        string outcome = $"{(test.ExitCode == 0 ? "passed" : "failed")}: {File.ReadLines(summary).ElementAt(2).TrimEnd('.')}";
        Console.WriteLine($"| {edit.Name} | {(edit.Algorithms.Length > 0 ? edit.Algorithms.Replace(" ", ", ") : "all")} | {outcome} |");
        return outcome;
    }
}
