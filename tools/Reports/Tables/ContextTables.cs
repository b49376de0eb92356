using ParetoGate.Experiments;
using ParetoGate.Indicators;

namespace ParetoGate.Reports;

/// <summary>The tables that say what the results were measured against, and what they lack.</summary>
internal static class ContextTables
{
    public static Table Frames(IReadOnlyList<Row> rows) => new(
        "frames",
        "Reference fronts and points",
        "Every algorithm on an instance is measured in the same frame. Points are in the objectives' own signs. "
            + "The ideal and nadir points are the reference front's.",
        ["instance", "objectives", "reference front", "ideal point", "nadir point", "reference point of hv", "of hv-normalized"],
        rows);

    public static Row FrameRow(Frame frame)
    {
        Cell Point(IEnumerable<double>? point) =>
            point is null ? Words.None : Words.Point(point.Select((value, j) => frame.Goals[j] == Goal.Maximize ? -value : value));
        Cell ReferencePoint(IndicatorContext context) =>
            Point(IndicatorCatalogue.Find("hv").CanMeasure(context) ? IndicatorCatalogue.ReferencePointOf(context) : null);
        string origin = frame.ReferenceFrontIsUnion ? "union of the runs" : frame.ReferenceFrontIsApproximate ? "approximate" : "known";
        return new Row(
            [
                frame.Instance,
                string.Join(", ", frame.ObjectiveNames.Select((name, j) => frame.Goals[j] == Goal.Maximize ? $"{name} (maximised)" : name)),
                frame.ReferenceFront is { } front ? $"{origin}, {Words.Count(front.Count, "point")}" : "none",
                Point(frame.ReferenceFront?.Ideal()),
                Point(frame.ReferenceFront?.Nadir()),
                ReferencePoint(frame.Context),
                ReferencePoint(frame.Context with { ReferencePoint = null }),
            ],
            frame.Instance);
    }

    public static Table Incidents(IEnumerable<Incident> incidents) => new(
        "runs",
        "Runs that need a remark",
        "A skipped case is one that the algorithm refuses.",
        ["what", "algorithm", "instance", "seeds", "detail"],
        [
            .. incidents.OrderBy(incident => incident.Kind).Select(incident => new Row(
                [Names.Kebab(incident.Kind.ToString()).Replace('-', ' '), incident.Algorithm, incident.Instance, incident.SeedRanges, incident.Detail],
                incident.Instance)),
        ]);

    public static Table Published(IEnumerable<Reproduction> all) => new(
        "published",
        "Published and measured",
        "The ratio is measured over published. Runs are those of ours that have a value.",
        [
            "table", "instance", "algorithm", "indicator", "statistic", "among",
            .. ((string[])["published", "measured", "ratio", "runs"]).Select(heading => Column.Numeric(heading)),
        ],
        [.. all.Select(PublishedRow)]);

    private static Row PublishedRow(Reproduction one)
    {
        PublishedCell cell = one.Cell;
        double ratio = cell.Value == 0 ? double.NaN : one.Measured / cell.Value;
        return new Row(
            [
                cell.Table, cell.Instance, cell.Algorithm, cell.Indicator, cell.Statistic, cell.Among.Count > 0 ? string.Join(", ", cell.Among) : "all",
                cell.Value, one.Measured, Cell.Of(Words.Number(ratio, 3), ratio), one.Runs,
            ],
            cell.Instance);
    }
}
