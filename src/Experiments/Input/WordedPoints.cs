namespace ParetoGate.Experiments;

/// <summary>Reads points whose cells may be words: choices, true and false, and bits that come as one token.</summary>
/// <remarks>
/// <see cref="Table"/> finds its separator and its header by where the numbers are, which words upset. Here the problem shows the way:
/// the first row that names all its variables is the header, or the first that is one of its points begins the data.
/// </remarks>
internal sealed class WordedPoints
{
    /// <summary>Room for a title and a few remarks above the header.</summary>
    private const int MostRowsAbove = 20;

    private static readonly char[] Separators = ['\t', ';', ',', '|', RowCursor.Spaces];

    private readonly string _path;
    private readonly Problem _problem;
    private readonly Box _box;
    private readonly char _separator;
    private readonly RowCursor _row;
    private readonly NumberReader _numbers;
    private readonly string[] _likeComments;
    private string[] _header = [];

    /// <summary>The column of each variable; null without a header.</summary>
    private int[]? _columns;

    private WordedPoints(string path, string text, Problem problem, char separator)
    {
        _path = path;
        _problem = problem;
        _box = problem.NamedBounds;
        _separator = separator;
        _likeComments = [.. _box.Variables.SelectMany(variable => variable.Choices).Where(choice => choice[0] is '#' or '%' or '/' or '`')];
        _row = new RowCursor(path, text, separator) { CommentsNeedSpace = _likeComments.Length > 0 };
        _numbers = new NumberReader(_row, separator);
    }

    /// <summary>Null if the text is better read as a table of numbers.</summary>
    public static List<double[]>? Read(string path, string text, Problem problem, bool firstRowIsHeader)
    {
        bool hasChoices = Has(VariableKind.Choice);
        if (!hasChoices && !Has(VariableKind.Binary)) return null;
        IEnumerable<WordedPoints> readers = Separators.Select(separator => new WordedPoints(path, text, problem, separator));
        if (readers.FirstOrDefault(reader => reader.FindsHeader()) is { } headed) return headed.ReadRows(isAtFirst: false);

        WordedPoints[] bare = [.. readers.Where(reader => reader.FindsFirstRow(firstRowIsHeader))];
        WordedPoints? best = bare.MaxBy(reader => reader.Fit());
        if (best is null || (!hasChoices && !best.StartsWithPoint())) return null;
        best.RefuseFaultyHeader();
        return best.ReadRows(isAtFirst: true);

        bool Has(VariableKind kind) => problem.Bounds.HasDiscrete && problem.Bounds.Variables.Any(variable => variable.Kind == kind);
    }

    /// <summary>The place of each key among the cells' keys; null unless each is there once.</summary>
    private static int[]? Match(IEnumerable<string> cells, IEnumerable<string> wanted)
    {
        ILookup<string, int> places = cells.Index().ToLookup(cell => cell.Item, cell => cell.Index);
        int[][] found = [.. wanted.Select(key => places[key].ToArray())];
        bool eachOnce = found.All(same => same.Length == 1) && found.DistinctBy(same => same[0]).Count() == found.Length;
        return eachOnce ? Array.ConvertAll(found, same => same[0]) : null;
    }

    private bool NextRow()
    {
        while (_row.Next())
        {
            if (_row.Kind == RowKind.Cells) return true;
            if (Array.Find(_likeComments, choice => _row.Text.StartsWith(choice + _separator)) is { } choice)
                throw _row.Error($"the row starts like a comment. Put the choice {Names.Shorten(choice)} in quotes.");
        }

        return false;
    }

    private bool FindsHeader()
    {
        for (int rows = 0; _columns is null && rows < MostRowsAbove && NextRow(); rows++)
        {
            _header = _row.ToArray();
            _columns = ColumnsIn(_header);
        }

        return _columns is not null;
    }

    private int[]? ColumnsIn(string[] header)
    {
        if (ProblemColumns.AreInOrder(_path, header, _problem)) return [.. Enumerable.Range(0, _box.Count)];
        ColumnName[] names = Array.ConvertAll(header, ColumnName.Of);
        int[] numbered =
        [
            .. Enumerable.Range(0, names.Length).Where(column => names[column].Role == ColumnRole.Variable),
            .. ProblemColumns.InSeries(names, _problem),
        ];
        int[]? named = Match(header.Select(cell => cell.TrimStart('\'')), _problem.VariableNames.Select(name => name.TrimStart('\'')))
            ?? Match(names.Select(name => name.Key), _problem.VariableNames.Select(ColumnName.KeyOf));

        // The numbered columns come first, or x1..x30 would pass for a problem that has only x1..x10.
        if (named is not null && !numbered.Except(named).Any()) return named;
        int[] ordered = [.. numbered.OrderBy(column => names[column].Number)];
        if (ordered.Length == 0) return null;
        int first = names[ordered[0]].Number == 0 ? 0 : 1;
        bool hasNoGap = ordered.Index().All(column => names[column.Item].Number == first + column.Index);
        if (hasNoGap && ordered.Length != _box.Count && names.Any(name => name.Role == ColumnRole.Objective))
            throw _row.Error($"the header has {ordered.Length} variables, but {_problem.Name} has n = {_box.Count}.");
        return hasNoGap && ordered.Length == _box.Count ? ordered : null;
    }

    private bool FindsFirstRow(bool skipsHeader) => (!skipsHeader || NextRow()) && NextRow();

    /// <summary>A first row that holds a variable's name, and is no point, was meant as a header.</summary>
    private void RefuseFaultyHeader()
    {
        if (StartsWithPoint()) return;
        HashSet<string> keys = [.. _row.ToArray().Select(ColumnName.KeyOf)];
        string[] missing = [.. _problem.VariableNames.Where(name => !keys.Contains(ColumnName.KeyOf(name)))];
        if (missing.Length == 0) throw _row.Error("the header must name each variable once.");
        if (missing.Length < _box.Count) throw _row.Error($"there is no column {Names.Shorten(missing[0])}.");
    }

    private bool StartsWithPoint() => Cells().Count == _box.Count && CellsThatFit() == _box.Count;

    /// <summary>How well the separator suits the first row. Where none gives a point, the best gives the most telling error.</summary>
    private (bool IsPoint, int CellsThatFit, int Cells) Fit() => (StartsWithPoint(), CellsThatFit(), _row.Filled);

    private int CellsThatFit() => Cells().Zip(_box.Variables).Count(pair => pair.Second.Kind is VariableKind.Choice or VariableKind.Binary
        ? VariableCell.TryParse(pair.Second, pair.First.Text, out _)
        : CellText.IsNumberSomewhere(pair.First.Text));

    /// <summary>The row's cell for each variable in turn. Without a header, a token such as 01101 stands for a variable a bit.</summary>
    private List<(int Column, string Text)> Cells()
    {
        string[] row = _row.ToArray();
        if (_columns is not null) return [.. _columns.Select(column => (column, row.ElementAtOrDefault(column) ?? ""))];
        List<(int, string)> cells = [];
        foreach ((int column, string text) in row.Index())
        {
            bool isBits = row.Length < _box.Count && text.Length > 0 && !text.AsSpan().ContainsAnyExcept('0', '1')
                && Enumerable.Range(cells.Count, text.Length).All(i => i < _box.Count && _box[i].Kind == VariableKind.Binary);
            if (isBits) cells.AddRange(text.Select(bit => (column, bit.ToString())));
            else cells.Add((column, text));
        }

        return cells;
    }

    private List<double[]> ReadRows(bool isAtFirst)
    {
        List<double[]> points = [];
        for (bool more = isAtFirst || NextRow(); more; more = NextRow())
        {
            if (_columns is not null && _row.ToArray().SequenceEqual(_header)) continue;
            if (_columns is not null && points.Count == 0 && IsRowOfUnits()) continue;
            points.Add(Point());
            PointsFile.RequireInBounds(_problem, points, _row);
        }

        _numbers.Finish();
        return points;
    }

    private bool IsRowOfUnits() => CellsThatFit() == 0 && Cells().TrueForAll(cell => CellText.IsDecoration(cell.Text));

    private double[] Point()
    {
        // Between spaces, a missing cell would shift the others.
        bool isShort = _separator == RowCursor.Spaces && _row.Filled < _header.Length;
        if (_columns is not null && (isShort || _row.Filled > _header.Length))
            throw _row.Error($"the row has {_row.Filled} values, but the header names {_header.Length}.");
        List<(int Column, string Text)> cells = Cells();
        if (cells.Count != _box.Count)
            throw _row.Error($"the row has {cells.Count} variables, but {_problem.Name} has n = {_box.Count}.");
        return [.. cells.Select((cell, i) => ValueOf(_box[i], cell.Column, cell.Text))];
    }

    private double ValueOf(Variable variable, int column, string text) =>
        variable.Kind is VariableKind.Choice or VariableKind.Binary ? PointsFile.ValueOf(variable, text, _row) : _numbers.Read(column);
}
