namespace ParetoGate.Experiments;

/// <summary>MOEA Framework's .set, .res and .pf files: "# key=value" lines, then entries that each end with a "#" line.</summary>
internal sealed class MoeaFrameworkSet
{
    private readonly string _path;
    private readonly RowCursor _row;
    private readonly NumberReader _numbers;
    private readonly Dictionary<string, string> _header;
    private readonly int _variables, _objectives;
    private readonly Func<double, bool>[] _constraints;
    private bool _rowsHoldConstraints;

    private MoeaFrameworkSet(string path, string text)
    {
        (_path, _row, _header) = (path, new RowCursor(path, text, RowCursor.Spaces), HeaderOf(path, text));
        _numbers = new NumberReader(_row, RowCursor.Spaces);
        (_variables, _objectives) = (Count("Variables", 0, Limits.Variables), Count("Objectives", 1, Limits.Objectives));
        _constraints =
        [
            .. Enumerable.Range(1, Count("Constraints", 0, Limits.Constraints))
                .Select(
                    k => MoeaFrameworkDefinition.Constraint(_header.GetValueOrDefault($"Constraint.{k}.Definition", "Equal(0.0)"), path)),
        ];
    }

    public static bool Recognizes(string path, string text)
    {
        Dictionary<string, string> header = HeaderOf(path, text);
        return header.ContainsKey("NumberOfObjectives")
            || (header.ContainsKey("Objectives") && header.ContainsKey("Variables") && header.ContainsKey("Problem"));
    }

    public static FrontFile Parse(string path, string text, Action<string> note) => new MoeaFrameworkSet(path, text).Read(note);

    private static Dictionary<string, string> HeaderOf(string path, string text)
    {
        Dictionary<string, string> header = new(StringComparer.OrdinalIgnoreCase);
        var row = new RowCursor(path, text, '\t');
        while (row.Next() && row.Kind != RowKind.Cells)
        {
            if (row.Text is ['#', .. var rest]
                && rest.ToString().Split('=', 2, StringSplitOptions.TrimEntries) is [string key, string value])
                header[key] = value;
        }

        return header;
    }

    private int Count(string what, int min, int max) => (int)Numbers.ParseWhole(
        _header.GetValueOrDefault("NumberOf" + what) ?? _header.GetValueOrDefault(what, "0"),
        $"{_path}: the number of {what.ToLowerInvariant()}",
        min,
        max);

    private FrontFile Read(Action<string> note)
    {
        List<FileRun> runs = [];
        FileRun? open = null;
        double[] f = new double[_objectives];
        int width = 0, openedAt = 0;
        while (_row.Next())
        {
            if (_row.Text is ['#', ..] && _row.Kind == RowKind.Comment) open = null;
            if (_row.Kind != RowKind.Cells && _row.Text is not ['/', '/', ..]) continue;
            if (open is null) (open, openedAt, width) = (FileRun.Begin(runs, _objectives, _row), _row.Line, 0);
            open.Problem = _header.GetValueOrDefault("Problem") is { Length: > 0 } problem ? problem : null;
            if (_row.Kind == RowKind.Comment)
            {
                if (_row.Text.StartsWith("//NFE=") && Numbers.TryParse(_row.Text[6..], out double nfe)
                    && nfe is >= 0 and <= Limits.Evaluations)
                    open.Evaluations = (long)nfe;
                continue;
            }

            // A writer that was killed leaves half a row in an entry that is dropped anyway.
            if (_row.IsLast && runs.Count > 1) break;
            if (width > 0 && _row.Count != width) throw _row.Error($"the row has {_row.Count} values, but the one before has {width}.");
            width = _row.Count;
            AddRow(open, f);
        }

        if (open is not null)
        {
            if (runs.Count > 1) runs.Remove(open);
            string fate = runs.Contains(open) ? "may be incomplete" : "is incomplete and was left out";
            note($"{_path}, line {openedAt}: the entry has no closing # line, so it {fate}.");
        }

        if (runs.Count > 1 && runs.Zip(runs.Skip(1)).All(pair => pair.First.Evaluations < pair.Second.Evaluations))
            note($"{_path}: each entry is read as a run, but their NFE rises, so they may be moments of one run.");
        return new FrontFile(_path, FrontFile.NumberedObjectives(_objectives), runs)
        {
            Goals = GoalsOf(runs, note),
            Variables = _variables > 0 ? _variables : null,
            ShowsFeasibility = _rowsHoldConstraints,
        };
    }

    private Goal[]? GoalsOf(List<FileRun> runs, Action<string> note)
    {
        string?[] definitions = [.. Enumerable.Range(1, _objectives).Select(j => _header.GetValueOrDefault($"Objective.{j}.Definition"))];
        if (definitions.All(text => text is null)) return null;
        Goal[] goals = [.. definitions.Select(text => MoeaFrameworkDefinition.Objective(text ?? "Minimize", _path))];
        if (goals.Contains(Goal.Minimize) || !AreNegated(runs)) return goals;
        note($"{_path}: the header says Maximize, but the values are negated already, so they are minimised.");
        return new Goal[_objectives];
    }

    /// <summary>The fronts that come with version 5 have new headers over the values of version 4, which could only minimise.</summary>
    private bool AreNegated(List<FileRun> runs)
    {
        int sign = ForeignProblems.MaximizedSign(_header.GetValueOrDefault("Problem"));
        if (sign == 0) return false;
        IEnumerable<Front> fronts = runs.Select(run => run.Points(new Goal[_objectives]));
        double[] last = [.. fronts.SelectMany(front => Enumerable.Range(0, front.Count).Select(i => sign * front[i][^1]))];
        return last.All(value => value <= 0) && last.Any(value => value < 0);
    }

    /// <summary>Only the width tells whether a row holds variables and constraints.</summary>
    private void AddRow(FileRun run, double[] f)
    {
        int m = _objectives, c = _constraints.Length, width = _row.Count;
        if (width != _variables + m + c && width != m + c && width != m)
            throw _row.Error(
                $"the row has {width} values, but the header declares {_variables} variables, {m} objectives and {c} constraints.");
        int first = width == m ? 0 : width - m - c;
        for (int j = 0; j < m; j++) f[j] = _numbers.Read(first + j);
        _rowsHoldConstraints |= c > 0 && width > m;
        bool feasible = true;
        for (int k = 0; k < c && width > m; k++) feasible &= _constraints[k](_numbers.Read(first + m + k));
        run.Add(f, feasible);
    }
}
