namespace ParetoGate.Experiments;

/// <summary>Reads rows of variables: plain rows, or the columns that a header names.</summary>
internal static class PointsFile
{
    /// <summary>Reads at least one point, each within the problem's bounds.</summary>
    public static IReadOnlyList<double[]> Read(string path, Problem problem, Action<string>? note = null, bool firstRowIsHeader = false) =>
        Parse(path, TextFile.Read(path), problem, note ?? (_ => { }), firstRowIsHeader);

    public static IReadOnlyList<double[]> Parse(
        string path, string text, Problem problem, Action<string> note, bool firstRowIsHeader = false)
    {
        var table = new Table(path, text, firstRowIsHeader, note);
        int[] columns = VariableColumns(table, problem);
        List<double[]> points = [];
        while (table.Next())
        {
            double[] x = Array.ConvertAll(columns, table.Number);

            // Checked after reading, so that a row such as 0,5 0,25 is refused for its own fault.
            if (x.Length != problem.VariableCount)
                throw table.Row.Error($"the row has {x.Length} variables, but {problem.Name} has n = {problem.VariableCount}.");
            if (!problem.Bounds.Contains(x)) problem.Bounds.Require(x, $"{path}, line {table.Row.Line}: point {points.Count + 1}");
            points.Add(x);
        }

        return points.Count > 0 ? points : throw new InputException($"{path} has a header but no points.");
    }

    private static int[] VariableColumns(Table table, Problem problem)
    {
        // The numbered columns come first, or x1..x30 would pass for a problem that has only x1..x10.
        int[] numbered = table.ColumnsIn(ColumnRole.Variable);
        int[]? named = table.ColumnsNamed(problem.VariableNames);
        if (named is not null && !numbered.Except(named).Any()) return named;
        if (numbered.Length > 0) return table.InNumberedOrder(numbered);

        int[] plain = table.PlainColumns();
        if (plain.Length == 0 && table.Layout.HasData)
            throw table.HeaderError($"no column holds variables. Name them {Names.Shorten(string.Join(", ", problem.VariableNames))}.");

        // With some of the problem's names present, going by position could swap variables.
        HashSet<string> keys = [.. table.Header?.Select(name => name.Key) ?? []];
        string[] missing = [.. problem.VariableNames.Where(name => !keys.Contains(ColumnName.KeyOf(name)))];
        return missing.Length is 0 || missing.Length == problem.VariableCount
            ? plain
            : throw table.HeaderError($"there is no column {missing[0]}.");
    }
}
