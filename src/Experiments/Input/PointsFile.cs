namespace ParetoGate.Experiments;

/// <summary>Reads rows of variables: plain rows, the columns that a header names, or a result file of MOEA Framework.</summary>
internal static class PointsFile
{
    /// <summary>Reads at least one point, each within the problem's bounds.</summary>
    public static IReadOnlyList<double[]> Read(string path, Problem problem, Action<string>? note = null, bool firstRowIsHeader = false) =>
        Parse(path, TextFile.Read(path), problem, note ?? (_ => { }), firstRowIsHeader);

    public static IReadOnlyList<double[]> Parse(
        string path, string text, Problem problem, Action<string> note, bool firstRowIsHeader = false)
    {
        List<double[]> points = MoeaFrameworkSet.Recognizes(path, text)
            ? MoeaFrameworkSet.Points(path, text, problem)
            : WordedPoints.Read(path, text, problem, firstRowIsHeader) ?? InTable(new Table(path, text, firstRowIsHeader, note), problem);
        return points.Count > 0 ? points : throw new InputException($"{path} has a header but no points.");
    }

    /// <summary>A cell of the row as a value of the variable. Its bounds are checked with the whole point's.</summary>
    public static double ValueOf(Variable variable, string cell, RowCursor row) => VariableCell.TryParse(variable, cell, out double value)
        ? value
        : throw row.Error($"{Names.Shorten(variable.Name)} is '{Names.Shorten(cell)}', but it must be {variable.Domain()}.");

    /// <summary>Checks the last of the points, which was read from the row.</summary>
    public static void RequireInBounds(Problem problem, List<double[]> points, RowCursor row)
    {
        if (!problem.Bounds.Contains(points[^1])) problem.Bounds.Require(points[^1], $"{row.Place}: point {points.Count}");
    }

    private static List<double[]> InTable(Table table, Problem problem)
    {
        int[] columns = VariableColumns(table, problem);
        List<double[]> points = [];
        while (table.Next())
        {
            double[] x = Array.ConvertAll(columns, table.Number);

            // Checked after reading, so that a row such as 0,5 0,25 is refused for its own fault.
            if (x.Length != problem.VariableCount)
                throw table.Row.Error($"the row has {x.Length} variables, but {problem.Name} has n = {problem.VariableCount}.");
            points.Add(x);
            RequireInBounds(problem, points, table.Row);
        }

        return points;
    }

    private static int[] VariableColumns(Table table, Problem problem)
    {
        if (ProblemColumns.AreInOrder(table.Path, table.ColumnNames, problem)) return [.. Enumerable.Range(0, problem.VariableCount)];
        table.Recast(ProblemColumns.InSeries(table.Header ?? [], problem), ColumnRole.Variable);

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
