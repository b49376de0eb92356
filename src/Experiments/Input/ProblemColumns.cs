namespace ParetoGate.Experiments;

/// <summary>The columns of a table that stand under a problem's own names.</summary>
/// <remarks>
/// Those names mean what the problem says, even where they look like ours: h1 may be a height, and "solver" a choice.
/// A name may also stand twice, as a mass that is both minimised and limited, and then only its place tells which is which.
/// </remarks>
internal sealed class ProblemColumns
{
    public ProblemColumns(Table table, Problem problem)
    {
        int n = problem.VariableCount;
        int m = problem.ObjectiveCount;
        string[] header = table.ColumnNames;
        bool isInOrder = AreInOrder(table.Path, header, problem);
        table.Recast(InSeries(table.Header ?? [], problem), ColumnRole.Variable);
        int[]? variables = isInOrder ? [.. Enumerable.Range(0, n)] : table.ColumnsNamed(problem.VariableNames);
        Objectives = isInOrder ? [.. Enumerable.Range(n, m)] : table.ColumnsNamed(problem.ObjectiveNames);
        Constraints = isInOrder ? [.. Enumerable.Range(n + m, problem.ConstraintCount)] : table.ColumnsNamed(problem.ConstraintNames) ?? [];

        // More columns marked as objectives than the problem has show that it is not the one of this table.
        int[] marked = [.. table.ColumnsIn(ColumnRole.Objective).Except(Objectives is null ? [] : variables ?? [])];
        if (!isInOrder && marked.Length > m) Objectives = null;

        IEnumerable<int> own = Objectives is null ? Constraints : [.. variables ?? [], .. Objectives, .. Constraints];
        AreNumbered = !own.Select(column => header[column]).Except(FrontCsv.HeaderOf(problem)).Any();
        if (AreNumbered || Objectives is null) return;

        table.Recast(Objectives.Except(marked).Concat(Constraints), ColumnRole.Unknown);
        table.Recast((variables ?? []).Except(Objectives).Except(Constraints), ColumnRole.Variable);
    }

    /// <summary>Null unless each is there.</summary>
    public int[]? Objectives { get; }

    /// <summary>Empty unless each is there.</summary>
    public int[] Constraints { get; }

    /// <summary>Whether they are all headed as in seed-N.csv.</summary>
    public bool AreNumbered { get; }

    /// <summary>
    /// Where a problem of any size calls its variables item1, item2 and so on: all the columns so called. They show the size, as x1 does.
    /// </summary>
    public static int[] InSeries(ColumnName[] header, Problem problem)
    {
        string stem = ColumnName.KeyOf(problem.VariableNames[0]).TrimEnd('1');
        bool IsNumbered(string key, long number) => key == stem + Numbers.Format(number);
        bool isSeries = FailureLog.ProgramBehind(problem) is null
            && problem.VariableNames.Index().All(name => IsNumbered(ColumnName.KeyOf(name.Item), name.Index + 1));
        if (!isSeries) return [];

        HashSet<string> outputs = [.. problem.ObjectiveNames.Concat(problem.ConstraintNames).Select(ColumnName.KeyOf)];
        bool IsMember(ColumnName name) =>
            name is { Role: ColumnRole.Unknown, Number: { } number } && IsNumbered(name.Key, number) && !outputs.Contains(name.Key);
        return [.. Enumerable.Range(0, header.Length).Where(column => IsMember(header[column]))];
    }

    /// <summary>Whether a header is the variables, the objectives and the constraints, as <c>solve</c> writes them.</summary>
    public static bool AreInOrder(string path, string[] header, Problem problem)
    {
        int count = problem.VariableCount + problem.ObjectiveCount + problem.ConstraintCount;
        bool endsInViolation = header.Length == count + 1 && header[^1].EndsWith("violation", StringComparison.Ordinal);
        return (header.Length == count || endsInViolation)
            && (StartsWith([.. problem.VariableNames, .. problem.ObjectiveNames, .. problem.ConstraintNames])
                || (FrontFolder.IsRunFile(path) && header.SequenceEqual(FrontCsv.HeaderOf(problem))));

        // An apostrophe keeps a spreadsheet from running a name as a formula.
        bool StartsWith(string[] names) => names.Zip(header).All(pair => pair.First.TrimStart('\'') == pair.Second.TrimStart('\''));
    }
}
