using System.Text.Json;

namespace ParetoGate.Experiments;

/// <summary>Compares two BenchmarkDotNet JSON exports from one machine.</summary>
internal static class BenchmarkComparison
{
    public const double DefaultThreshold = 0.1;

    /// <summary>A difference of means must be this many standard errors to be more than noise.</summary>
    private const double NoiseMultiple = 3;

    /// <summary>Allocation is averaged over operations, so the runtime's own can move a large figure by a few bytes.</summary>
    private const double AllocationJitter = 0.001;

    /// <summary>It can lift a zero too, by a few kilobytes in all, but not by a whole object in each operation.</summary>
    private const double StrayBytes = 8192, SmallestObject = 24;

    public static List<Finding> Compare(string beforePath, string afterPath, double threshold)
    {
        (string machine, Dictionary<string, Benchmark> before) = Read(beforePath);
        (string otherMachine, Dictionary<string, Benchmark> after) = Read(afterPath);
        if (machine != otherMachine)
            throw new InputException(
                $"The exports come from different machines, so their times do not compare: {machine} and {otherMachine}.");
        if (before.Count == 0) throw new InputException($"{beforePath} holds no benchmarks.");
        return [.. Finding.WorstFirst(before.Keys.Union(after.Keys)
            .Select(name => Judge(name, before.GetValueOrDefault(name), after.GetValueOrDefault(name), threshold)))];
    }

    private static Finding Judge(string name, Benchmark? before, Benchmark? after, double threshold)
    {
        if (after is null) return new Finding(name, Verdict.Missing, "The benchmark was not run.");
        if (after.Mean is not { } now) return new Finding(name, Verdict.Crashed, "The benchmark gave no measurement.");
        if (before?.Mean is not { } was) return new Finding(name, Verdict.New, "It has no earlier measurement.");
        if (before.Bytes is not null && after.Bytes is null)
            return new Finding(name, Verdict.Incomparable, "Its allocation is no longer measured.");
        if (before == after) return new Finding(name, Verdict.Identical);

        double noise = NoiseMultiple * Math.Sqrt(before.StandardError * before.StandardError + after.StandardError * after.StandardError);
        bool slower = now > (1 + threshold) * was && now - was > noise, faster = was > (1 + threshold) * now && was - now > noise;
        bool more = AllocatesMore(after, before), less = AllocatesMore(before, after);
        string detail = $"Mean {Numbers.Format(was, 4)} -> {Numbers.Format(now, 4)} ns, with noise of {Numbers.Format(noise, 2)} ns.";
        if (more || less) detail += $" Allocation {Numbers.Format(before.Bytes!.Value)} -> {Numbers.Format(after.Bytes!.Value)} bytes.";
        Verdict verdict = slower || more ? Verdict.Regressed : faster || less ? Verdict.Improved : Verdict.Changed;
        return new Finding(name, verdict, detail) { Severity = now / was };
    }

    private static bool AllocatesMore(Benchmark one, Benchmark other)
    {
        double? excess = one.Bytes - other.Bytes;
        bool stray = excess < SmallestObject && excess * one.Operations <= StrayBytes;
        return excess > AllocationJitter * other.Bytes && !stray;
    }

    private static (string Machine, Dictionary<string, Benchmark> Benchmarks) Read(string path)
    {
        JsonInput export = JsonInput.Parse(TextFile.Read(path), path);
        Dictionary<string, Benchmark> benchmarks = [];
        foreach (JsonInput entry in export.Required("Benchmarks").ZeroOrMore())
        {
            var benchmark = new Benchmark(
                Number(entry["Statistics"], "Mean"), Number(entry["Statistics"], "StandardError") ?? 0,
                Number(entry["Memory"], "BytesAllocatedPerOperation"), Number(entry["Memory"], "TotalOperations"));

            // One method run under several jobs is told apart by its display name.
            if (!benchmarks.TryAdd(entry.Required("FullName").Text(), benchmark))
                benchmarks[entry.Required("DisplayInfo").Text()] = benchmark;
        }

        return (Present(Present(export["HostEnvironmentInfo"])?["ProcessorName"])?.Text() ?? "an unknown processor", benchmarks);
    }

    private static JsonInput? Present(JsonInput? value) => value?.Kind == JsonValueKind.Null ? null : value;

    private static double? Number(JsonInput? parent, string key) =>
        Present(Present(parent)?[key]) is { } value && value.Text().Length > 0 ? value.Number() : null;

    private sealed record Benchmark(double? Mean, double StandardError, double? Bytes, double? Operations);
}
