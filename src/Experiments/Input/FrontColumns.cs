using System.Text.RegularExpressions;

namespace ParetoGate.Experiments;

/// <summary>Which columns of a table are objectives, and which tell whether a row counts.</summary>
internal sealed partial class FrontColumns
{
    private const double DefaultEqualityTolerance = 1e-4;

    private readonly Table _table;
    private readonly int[] _inequalities, _equalities, _flags, _optunaConstraints;
    private readonly double _tolerance;

    public FrontColumns(Table table, FrontFileOptions options)
    {
        _table = table;
        string[] names = table.Header?.Select(name => name.Text).ToArray() ?? [.. Enumerable.Repeat("", table.Layout.Width)];
        int[] chosenConstraints =
            options.Constraints is null ? [] : ColumnList.Parse(options.Constraints, names, "--constraints", "column");
        Objectives = options.Columns is null
            ? FindObjectives(options, chosenConstraints)
            : ColumnList.Parse(options.Columns, names, "--columns", "column");
        if (Objectives.Length > Limits.Objectives)
            throw table.HeaderError(
                $"{Objectives.Length} objectives are more than the limit of {Limits.Objectives}. Choose them with --columns.");

        ObjectiveNames = [.. Objectives.Select((column, j) => NameOf(table.Header?[column]) ?? $"f{j + 1}")];
        int[] named = options.Problem is { ConstraintCount: > 0 } known ? table.ColumnsNamed(known.ConstraintNames) ?? [] : [];
        int inequalities = options.Problem?.InequalityCount ?? 0;
        _equalities = [.. Others(ColumnRole.Equality).Union(named.Skip(inequalities)).Except(chosenConstraints)];
        _inequalities = options.Constraints is null
            ? [.. Others(ColumnRole.Inequality).Union(named.Take(inequalities)).Except(_equalities)]
            : chosenConstraints;
        _flags = Others(ColumnRole.Feasible);
        _optunaConstraints = table.ColumnsNamed(["system_attrs_constraints"]) ?? [];
        _tolerance = options.Problem?.EqualityTolerance ?? DefaultEqualityTolerance;
    }

    public int[] Objectives { get; }

    public string[] ObjectiveNames { get; }

    public bool IsOptuna =>
        _table.ColumnsIn(ColumnRole.Objective).Any(column => _table.Header![column].Key.StartsWith("values", StringComparison.Ordinal))
        || _table.ColumnsNamed(["value", "state"]) is not null;

    /// <summary>The columns in a role, unless the user has made them objectives.</summary>
    public int[] Others(ColumnRole role) => [.. _table.ColumnsIn(role).Except(Objectives)];

    /// <summary>Whether the current row meets its constraints. A NaN does not.</summary>
    public bool RowIsFeasible()
    {
        bool feasible = true;
        foreach (int column in _inequalities) feasible &= _table.Number(column) <= 0;
        foreach (int column in _equalities) feasible &= Math.Abs(_table.Number(column)) <= _tolerance;
        foreach (int column in _flags) feasible &= Flag(column);
        foreach (int column in _optunaConstraints) feasible &= AllAtMostZero(column);
        return feasible;
    }

    private int[] FindObjectives(FrontFileOptions options, int[] constraints)
    {
        if (_table.ColumnsNamed(["IndicatorName", "IndicatorValue"]) is not null)
            throw _table.HeaderError("this is jMetal's summary of indicator values, not a front. Give the study's folder instead.");
        if (_table.Header is null && JMetalVariables().IsMatch(Path.GetFileName(_table.Path)))
            throw new InputException(
                $"{_table.Path} is named as jMetal's file of variables, not of objectives. Give the FUN file, or pass --columns.");
        if (options.Problem is not null && _table.ColumnsIn(ColumnRole.Objective).Length <= options.Problem.ObjectiveCount
            && _table.ColumnsNamed(options.Problem.ObjectiveNames) is { } known) return known;
        if (IsOptuna && _table.ColumnsNamed(["value"]) is { } single) return single;

        int[] marked = _table.ColumnsIn(ColumnRole.Objective), plain = [.. _table.PlainColumns().Except(constraints)];
        if (_table.Header is null) return plain.Length > 0 ? plain : throw _table.HeaderError("no column is left for the objectives.");

        // One f1 among other numbers is a name like any other, such as a classifier's score.
        int[] objectives =
            marked.Length > 1 || plain.Length == 0 || IsOptuna ? _table.InNumberedOrder(marked) : [.. marked.Concat(plain).Order()];
        if (objectives.Length == 0)
            throw _table.HeaderError("no column holds objectives. Name them f1, f2 and so on, or choose them with --columns.");

        int[] unused = [.. _table.ColumnsIn(ColumnRole.Unknown).Concat(_table.ColumnsIn(ColumnRole.Bookkeeping)).Except(objectives)
            .Except(constraints).Order()];
        unused = Array.FindAll(unused, column => !_table.Header[column].MayNumberRows);
        if (unused.Length > 0 && !IsOptuna)
            options.Note(
                $"{_table.Path}: the objectives are {_table.NamesOf(objectives)}; not used: {_table.NamesOf(unused)}. See --columns.");
        return objectives;
    }

    /// <summary>Null for a name that says no more than f1 does.</summary>
    private static string? NameOf(ColumnName? column) => column switch
    {
        null or { Text: "" } or { Role: ColumnRole.Objective, Number: not null } => null,
        { Role: ColumnRole.Objective } => column.Text["values_".Length..],
        _ => column.Text,
    };

    private bool Flag(int column) => _table.Label(column).ToLowerInvariant() switch
    {
        "true" or "yes" or "1" or "1.0" => true,
        "false" or "no" or "0" or "0.0" => false,
        string other => throw _table.Row.Error($"'{Names.Shorten(other)}' in column {column + 1} is neither true nor false."),
    };

    /// <summary>Optuna writes a trial's constraints as one Python list or tuple, and nothing where they were not evaluated.</summary>
    private bool AllAtMostZero(int column) => !_table.Row[column].IsEmpty && _table.Row[column].ToString()
        .Replace("np.float64", "", StringComparison.Ordinal).Split(['[', ']', '(', ')', ',', ' '], StringSplitOptions.RemoveEmptyEntries)
        .All(text => Numbers.TryParse(text, out double value)
            ? value <= 0
            : throw _table.Row.Error($"the constraint '{Names.Shorten(text)}' is not a number."));

    [GeneratedRegex(@"(^|[-_.])VAR([-_.0-9]|$)")]
    private static partial Regex JMetalVariables();
}
