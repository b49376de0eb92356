namespace ParetoGate;

/// <content>Problems whose variables are not all plain reals: the model sees only declared values, and no point twice.</content>
public sealed partial class Run
{
    /// <summary>A search that asks for this many known points in a row has nothing new to offer.</summary>
    private const int MostRepeats = 10_000;

    /// <summary>Null for plain real variables, whose points are passed on and charged as they come.</summary>
    private readonly KnownPoints? _known;

    private readonly List<UInt128> _keys = [];
    private readonly HashSet<UInt128> _newKeys = [];
    private Population? _newPoints;
    private UnseenPoints? _unseen;
    private int _repeatsInARow;

    /// <summary>Every point of a space that the run has exhausted; otherwise null.</summary>
    internal Population? WholeSpace => _known?.IsExhausted == true ? _known.All : null;

    /// <summary>Whether evaluating this point would only recall its values. Its discrete variables must hold declared values.</summary>
    internal bool HasEvaluated(ReadOnlySpan<double> x) => _known?.Contains(KnownPoints.KeyOf(x)) == true;

    private void MoveToDeclaredValues(Span<double> rows)
    {
        int n = Problem.VariableCount;
        bool hasReals = Problem.Bounds.Discrete.Length < n;
        for (int first = 0; hasReals && first < rows.Length; first += n) Problem.Bounds.Clamp(rows.Slice(first, n));
        Problem.Bounds.Snap(rows);
    }

    private void MoveOnFromRepeats(Span<double> rows, KnownPoints known)
    {
        MoveToDeclaredValues(rows);
        _unseen ??= new UnseenPoints(Box, known, Random);
        _unseen.ReplaceRepeats(rows);
    }

    /// <summary>Evaluates the new rows as one batch and recalls the others, up to the first new one that does not fit the budget.</summary>
    /// <returns>The number of rows that have values.</returns>
    private int EvaluateOrRecall(KnownPoints known, ReadOnlySpan<double> x, Span<double> f, Span<double> g, Span<double> violations)
    {
        known.MakeRoom();
        Population fresh = NewPointsAmong(x, known);
        if (fresh.Count > 0 && !TryCharge(fresh.AllX, fresh.AllF, fresh.AllG, fresh.Violations)) return 0;
        for (int member = 0; member < fresh.Count; member++) known.Add(KnownPoints.KeyOf(fresh.X(member)), fresh, member);

        int m = Problem.ObjectiveCount;
        int c = Problem.ConstraintCount;
        for (int row = 0; row < _keys.Count; row++) violations[row] = known.Recall(_keys[row], f.Slice(row * m, m), g.Slice(row * c, c));

        _repeatsInARow = fresh.Count > 0 ? 0 : _repeatsInARow + _keys.Count;
        if (known.IsExhausted) Stop(StopReason.Exhausted);
        else if (_repeatsInARow >= MostRepeats) GiveUpOnRepeats();
        return _keys.Count;
    }

    /// <summary>Also sets the keys of the rows that fit the budget.</summary>
    private Population NewPointsAmong(ReadOnlySpan<double> rows, KnownPoints known)
    {
        int n = Problem.VariableCount;
        Population fresh = _newPoints ??= new Population(Problem);
        fresh.Truncate(0);
        _keys.Clear();
        _newKeys.Clear();
        for (int first = 0; first < rows.Length; first += n)
        {
            int member = fresh.Add(rows.Slice(first, n));
            MoveToDeclaredValues(fresh.X(member));
            UInt128 key = KnownPoints.KeyOf(fresh.X(member));
            bool isNew = !known.Contains(key) && _newKeys.Add(key);
            bool fits = member < Remaining;
            if (!isNew || !fits) fresh.Truncate(member);
            if (isNew && !fits) break;
            _keys.Add(key);
        }

        return fresh;
    }

    private void GiveUpOnRepeats()
    {
        Note($"The search asked for {MostRepeats} points in a row that it had evaluated before, so the run ended.");
        Stop(StopReason.Converged);
    }
}
