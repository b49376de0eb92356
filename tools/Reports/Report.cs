using ParetoGate.Experiments;

namespace ParetoGate.Reports;

/// <summary>A report that has been written.</summary>
/// <param name="PagePath">Its index.html.</param>
/// <param name="Answers">What it opens with.</param>
/// <param name="Incidents">The runs that failed, are missing or need a remark.</param>
internal sealed record Report(string PagePath, IReadOnlyList<Answer> Answers, IReadOnlyList<Incident> Incidents)
{
    /// <summary>
    /// Writes the page, its figures and its tables into a folder. It reads the instances once, and holds only a few at a time.
    /// </summary>
    public static Report Write(StudyPlan plan, IEnumerable<InstanceResults> instances, string path, int threads)
    {
        var folder = new OutputFolder(path);
        var exhibits = new Exhibits(folder, new Palette());
        exhibits.Palette.Add(plan.Cases.Select(planned => planned.Algorithm));
        ILookup<string, PublishedCell> cells = (plan.Published?.Cells ?? [])
            .ToLookup(cell => cell.Instance, StringComparer.OrdinalIgnoreCase);

        List<InstancePart> parts = [];
        List<Incident> incidents = [.. plan.Skipped.Select(Incident.Of)];
        List<Reproduction> published = [];
        foreach (InstanceResults[] batch in instances.Chunk(4 * threads))
        {
            // Styles are handed out, and results gathered, in the instances' order, so the threads leave no mark.
            exhibits.Palette.Add(batch.SelectMany(instance => instance.Runs).Select(run => run.Record.Algorithm));
            var made = new (InstancePart? Part, Reproduction[] Published)[batch.Length];
            Workers.ForEach(batch.Index(), threads, job => made[job.Index] = (
                job.Item.Runs.Count > 0 ? InstancePart.Of(job.Item, exhibits, plan.BestSeedOnly) : null,
                Reproduction.Of(job.Item, cells[job.Item.Name], plan.BestSeedOnly)));
            parts.AddRange(made.Select(one => one.Part).OfType<InstancePart>());
            published.AddRange(made.SelectMany(one => one.Published));
            incidents.AddRange(batch.SelectMany(Incident.In));
        }

        IReadOnlyList<Answer> answers = [];
        folder.Write(OutputFolder.PageName, stream => answers = new Page(plan, exhibits, parts, incidents, published).WriteTo(stream));
        folder.RemoveStaleFiles();
        return new Report(folder.PagePath, answers, incidents);
    }
}
