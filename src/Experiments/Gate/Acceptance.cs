namespace ParetoGate.Experiments;

/// <summary>What came of accepting: the findings, and the files written and deleted.</summary>
internal sealed record Acceptance(IReadOnlyList<Finding> Findings, bool Refused, int Written, int Deleted)
{
    /// <summary>How many of the baselines written have a new anchor.</summary>
    public int Anchors { get; init; }

    /// <summary>
    /// Rewrites the baselines of the selected cases and deletes the selected orphans, or changes nothing at all: not if a case is broken,
    /// nor without a reason if one is worse, cannot be shown not to be, or is gone.
    /// </summary>
    public static Acceptance Of(GateSuite suite, IReadOnlyList<string> filter, string? reason)
    {
        reason = string.IsNullOrWhiteSpace(reason) ? null : reason.Trim();
        (Case[] cases, Orphan[] orphans) = suite.Select(filter);
        List<Finding> findings = suite.Check(filter)
            .ConvertAll(finding => finding is { Fails: true, IsBroken: false } ? finding with { Reason = reason } : finding);
        if (findings.Any(finding => finding.Fails)) return new Acceptance(findings, Refused: true, 0, 0);

        List<Finding> pools = findings.FindAll(finding => finding.IsPool);
        var baselines = new (CaseSample Sample, bool HasNewAnchor)[cases.Length];
        Workers.ForEach(cases.Index(), suite.Threads, job =>
        {
            Finding? pool = pools.Find(finding => finding.Algorithm == job.Item.Label);
            baselines[job.Index] = Next(suite.CheckOf(job.Item), pool, reason);
        });

        // An anchor has seeds that no look has run.
        Finding[] broken = [.. baselines.Select(next => suite.Judge.OfCase(null, next.Sample)).Where(finding => finding.IsBroken)];
        if (broken.Length > 0) return new Acceptance(broken, Refused: true, 0, 0);

        int written = 0;
        for (int k = 0; k < cases.Length; k++)
        {
            if (Write(suite.PathOf(cases[k]), BaselineFile.Format(baselines[k].Sample))) written++;
        }

        foreach (Orphan orphan in orphans) Remove(orphan, reason!);
        int anchors = baselines.Count(next => next.HasNewAnchor);
        return new Acceptance(findings, Refused: false, written, orphans.Length) { Anchors = anchors };
    }

    public override string ToString()
    {
        string counts = GateSummary.Counts(Findings);
        if (!Refused) return $"Wrote {Written} baselines, {Anchors} of them with a new anchor, and deleted {Deleted}: {counts}.";
        string advice = Findings.Any(finding => finding.IsBroken)
            ? "A crash or an invalid result must be mended first."
            : "If this is intended, give a reason: --reason, or -p:GateReason.";
        return new GateSummary(Findings, finding => finding.Fails) { Advice = "Nothing was accepted. " + advice }.Text();
    }

    /// <summary>The anchor moves up on a confirmed gain, and down only with a reason.</summary>
    private static (CaseSample Sample, bool HasNewAnchor) Next(CaseCheck check, Finding? pool, string? reason)
    {
        Finding finding = check.FindingOnRuns;
        bool poolLost = pool?.Verdict == Verdict.Regressed && !check.Comparable.IsUnchanged;
        if (reason is not null && (finding.Fails || finding.Verdict == Verdict.New || poolLost))
        {
            // A reason for a new budget must not pass in silence for a loss that its author did not know of.
            bool alsoWorse = finding.Verdict == Verdict.Incomparable && (check.Finding.Verdict == Verdict.Regressed || poolLost);
            CaseSample moved = check.WithNewAnchor();
            string recorded = alsoWorse ? reason + " (It is also worse on the old budget.)" : reason;
            return (moved with { Reason = recorded, Reasons = moved.Reasons + 1 }, true);
        }

        bool gained = finding.Verdict == Verdict.Improved || (pool?.Verdict == Verdict.Improved && finding.Severity < 0);
        bool outgrewOneRun = check.Before is { IsDeterministic: true } && !check.After(0).IsDeterministic;
        return check.Before is null || gained || outgrewOneRun || check.CanRenewAnchor
            ? (check.WithNewAnchor(), true)
            : (check.WithOldAnchor(), false);
    }

    private static bool Write(string path, string text)
    {
        bool differs = !File.Exists(path) || TextFile.Read(path).ReplaceLineEndings("\n") != text;
        if (differs) AtomicFile.Write(path, text);
        File.Delete(BaselineFile.Beside(path, BaselineFile.ReceivedExtension));
        File.Delete(BaselineFile.Beside(path, Removal.Extension));
        return differs;
    }

    private static void Remove(Orphan orphan, string reason)
    {
        AtomicFile.Write(BaselineFile.Beside(orphan.Path, Removal.Extension), new Removal(orphan.Sample.Name, reason).ToString());
        File.Delete(BaselineFile.Beside(orphan.Path, BaselineFile.ReceivedExtension));
        File.Delete(orphan.Path);
    }
}
