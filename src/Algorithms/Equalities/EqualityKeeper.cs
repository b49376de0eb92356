using System.Runtime.InteropServices;

namespace ParetoGate.Algorithms;

/// <summary>
/// Keeps a search to the equalities: each new point is projected on them before it is evaluated, and corrected if it misses.
/// </summary>
/// <remarks>
/// The starts show which equalities are linear, and those cost nothing more. For the others it keeps a few tangents, from exact Jacobians
/// or differences, and takes another where the nearest fails. Corrections go in rounds, so that each is one batch.
/// </remarks>
internal sealed class EqualityKeeper : IRepair
{
    private const int MostCorrections = 12;
    private const int MostTangents = 64;

    /// <summary>The Jacobians that one point may ask for.</summary>
    private const int MostRenewals = 2;

    /// <summary>A new tangent is taken after this many times its cost in other evaluations.</summary>
    private const int RenewalInterval = 16;

    /// <summary>
    /// The step of a difference, as a share of the range: long enough for outputs of six digits, and Broyden mends the rest.
    /// </summary>
    private const double DifferenceShare = 1e-3;

    /// <summary>A constraint that may be an inequality is taken for an equality once this many evaluations have all missed it.</summary>
    private const int Patience = 1000;

    /// <summary>How far to either side, as a share of the ranges, such a constraint is then tried.</summary>
    private const double Beside = 0.01;

    private readonly Run _run;
    private readonly PlaneProjector _projector;
    private readonly List<Equality> _equalities;
    private readonly List<Equality> _suspects;
    private readonly List<Tangent> _tangents = [];
    private readonly List<Chase> _chases = [];
    private readonly List<Chase> _open = [];
    private readonly Population _trials;
    private readonly bool _cannotMove;
    private double[] _jacobian = [];
    private long _tangentsTaken;
    private long _lastTangentAt;
    private long _points;
    private long _pointsMet;
    private long _spent;
    private bool _hasStarted;
    private bool _hasMetSuspects;

    private EqualityKeeper(Run run)
    {
        Problem problem = run.Problem;
        _run = run;
        _projector = new PlaneProjector(run);
        _trials = new Population(problem);
        _cannotMove = problem.Bounds.IsAllDiscrete();
        IEnumerable<Equality> Folded(bool declared) => problem.FoldedEqualities
            .Where(folded => folded.IsDeclared == declared)
            .Select(folded => new Equality(folded.Constraint, folded.Tolerance, IsFolded: true) { IsInDoubt = !declared });

        _suspects = [.. Folded(declared: false)];
        _equalities = [.. Folded(declared: true)];
        for (int k = problem.InequalityCount; k < problem.ConstraintCount; k++)
            _equalities.Add(new Equality(k, problem.EqualityTolerance, IsFolded: false));
    }

    /// <summary>Corrections stop while they have cost far more than they have brought, as when the equalities have no solution.</summary>
    private bool MayCorrect => _spent <= 4L * MostCorrections * (_pointsMet + _projector.Ranges.Length) + _points / 4;

    /// <summary>An old tangent still leads to the equalities, but aslant, which undoes what selection has gained.</summary>
    private bool TangentsAreStale => _tangentsTaken > 0 && _run.Evaluations - _lastTangentAt > RenewalInterval * Math.Max(1, JacobianCost);

    private int JacobianCost => _run.Problem.HasJacobian ? _run.Options.JacobianCost : _run.Problem.VariableCount;

    /// <summary>From now on the run's evaluations keep to its problem's equalities, if it has any.</summary>
    public static void Join(Run run)
    {
        if (run.Problem.EqualityCount + run.Problem.FoldedEqualities.Count > 0) run.Repair ??= new EqualityKeeper(run);
    }

    public bool Evaluate(Population population, int first)
    {
        if (_cannotMove) return _run.EvaluateAsGiven(population, first);
        bool isKeeping = _hasStarted && _equalities.Count > 0;
        if (isKeeping) Begin(population, first);
        bool isWhole = _run.EvaluateAsGiven(population, first);
        if (isKeeping) Correct(population, first);
        else if (!_hasStarted && population.Count > first) LearnFromStarts(population, first);
        if (isKeeping && _equalities.Exists(equality => equality.IsInDoubt)) SettleDoubts(population, first);
        if (_suspects.Count > 0) TrySuspects(population, first);
        return isWhole;
    }

    public void KeepTangent(ReadOnlySpan<double> x, Span<double> gradients)
    {
        if (Nearest(x) is { } tangent) _projector.KeepTangent(tangent, gradients);
    }

    public string? Verdict()
    {
        if (_cannotMove)
        {
            return _equalities.Count == 0 || _run.StopReason == StopReason.Exhausted
                ? null
                : "No real variable can be moved to meet the equalities, so only selection leads to them, and the front may be poor.";
        }

        if (_suspects.Count > 0 && !_hasMetSuspects)
            return $"No point met {NamesOf(_suspects)}. Declare any equalities with 'equals', and they will be kept to.";
        if (_equalities.Count == 0) return null;
        if (2 * _pointsMet < _points)
        {
            return $"Only {_pointsMet} of {_points} points could be brought onto the equalities, so the front may be poor. Check that they "
                + "have a solution, that they are smooth, and that their tolerance is wider than the model's rounding or noise.";
        }

        return 4 * _spent > _run.Evaluations
            ? $"Keeping to the equalities took {_spent} of {_run.Evaluations} evaluations, as they are curved or rounded. "
                + "If the front is poor, try a larger budget, a wider tolerance or nsga2."
            : null;
    }

    private void LearnFromStarts(Population starts, int first)
    {
        _hasStarted = true;

        // Random points all but never hit a true equality. One that many hit is an inequality, reported as 0 wherever it is met.
        int[] members = [.. Enumerable.Range(first, starts.Count - first).Where(member => !starts.HasFailed(member))];
        bool IsCommon(Equality equality) => 10 * members.Count(member => equality.Read(starts.G(member)) == 0) > members.Length;

        if (_run.Options.Start == Start.Random) _equalities.RemoveAll(equality => equality.IsFolded && IsCommon(equality));
        if (_equalities.Count > 0 && PlaneFit.Find(starts, members, _equalities, FittedRanges()) is { } planes) _tangents.Add(planes);
    }

    /// <summary>A plane may slope in counts and bits too. They are not moved, but the real variables must make up for them.</summary>
    private double[] FittedRanges()
    {
        Box box = _run.Box;
        double[] ranges = [.. _projector.Ranges];
        foreach (int i in box.Discrete) ranges[i] = box[i].Kind == VariableKind.Choice ? 0 : box.Upper[i] - box.Lower[i];
        return ranges;
    }

    private void TrySuspects(Population population, int first)
    {
        for (int member = first; member < population.Count; member++)
        {
            if (population.HasFailed(member)) continue;
            _hasMetSuspects |= population.Violation(member) == 0;

            // On the bounds even a true equality is met by chance, as when one share is 1 and the others 0.
            if (TouchesBounds(population.X(member))) continue;
            _suspects.RemoveAll(suspect => suspect.IsMet(population.G(member)));
        }

        if (_suspects.Count == 0 || _run.Evaluations < Patience) return;
        _equalities.AddRange(_suspects);
        _suspects.Clear();
        ForgetTangents();
    }

    private bool TouchesBounds(ReadOnlySpan<double> x)
    {
        Box bounds = _run.Problem.Bounds;
        for (int i = 0; i < x.Length; i++)
        {
            if (_projector.Ranges[i] > 0 && (x[i] == bounds.Lower[i] || x[i] == bounds.Upper[i])) return true;
        }

        return false;
    }

    /// <summary>Lets go of each doubtful equality that a member meets and that is still met a little to one side.</summary>
    private void SettleDoubts(Population population, int first)
    {
        List<Equality> inequalities = [];
        for (int member = first; member < population.Count; member++)
        {
            for (int k = 0; k < _equalities.Count && !population.HasFailed(member); k++)
            {
                Equality equality = _equalities[k];
                if (!equality.IsInDoubt || !equality.IsMet(population.G(member))) continue;
                equality.IsInDoubt = false;
                if (IsMetBeside(population.X(member), k)) inequalities.Add(equality);
                else _run.Note($"{NamesOf([equality])} was treated as an equality. Declare it with 'equals' to save evaluations.");
            }
        }

        if (_equalities.RemoveAll(inequalities.Contains) > 0) ForgetTangents();
    }

    private bool IsMetBeside(ReadOnlySpan<double> x, int k)
    {
        if (Nearest(x) is not { } tangent) return true;
        ReadOnlySpan<double> gradient = tangent.Gradient(k);
        double steepness = _projector.Steepness(gradient);
        if (steepness == 0) return true;
        _trials.Truncate(0);
        foreach (double share in (ReadOnlySpan<double>)[-Beside, Beside])
        {
            Span<double> probe = _trials.X(_trials.Add(x));
            for (int i = 0; i < x.Length; i++) probe[i] += share * _projector.Ranges[i] * (gradient[i] * _projector.Ranges[i] / steepness);
            _run.Problem.Bounds.Clamp(probe);
            if (probe.SequenceEqual(x)) _trials.Truncate(_trials.Count - 1);
        }

        _run.EvaluateAsGiven(_trials);
        return Enumerable.Range(0, _trials.Count).Any(probe => !_trials.HasFailed(probe) && _equalities[k].IsMet(_trials.G(probe)));
    }

    /// <summary>Tangents have a row for each equality, so a change in those starts them afresh.</summary>
    private void ForgetTangents()
    {
        _equalities.ForEach(equality => equality.IsLinear = false);
        _tangents.Clear();
        _tangentsTaken = 0;
        _chases.Clear();
    }

    private string NamesOf(List<Equality> equalities) =>
        string.Join(", ", equalities.Select(equality => _run.Problem.ConstraintNames[equality.Constraint]));

    private void Begin(Population population, int first)
    {
        while (_chases.Count < population.Count - first) _chases.Add(new Chase(_equalities, _projector));
        for (int member = first; member < population.Count; member++)
            _chases[member - first].Begin(member, Nearest(population.X(member)), population.X(member));
    }

    private void Correct(Population population, int first)
    {
        _open.Clear();
        for (int member = first; member < population.Count; member++)
        {
            if (population.HasFailed(member)) continue;
            _points++;
            if (Misses(_chases[member - first], population, member)) _open.Add(_chases[member - first]);
        }

        long before = _run.Evaluations;
        bool mayCorrect = MayCorrect;
        for (int round = 0; mayCorrect && round < MostCorrections && _open.Count > 0 && !_run.IsFinished; round++) CorrectOnce(population);
        _spent += _run.Evaluations - before;
    }

    /// <summary>Moves every open point a step, and leaves open those that still miss.</summary>
    private void CorrectOnce(Population population)
    {
        _trials.Truncate(0);
        long tangentsBefore = _tangentsTaken;
        foreach (Chase chase in CollectionsMarshal.AsSpan(_open))
        {
            if (chase.IsLost && !TryFindWay(chase, population, mayBorrow: _tangentsTaken > tangentsBefore)) continue;
            if (!chase.IsLost && TangentsAreStale) TryRenew(chase, population);
            int trial = _trials.Add();
            if (chase.TryStep(_trials.X(trial))) _open[trial] = chase;
            else _trials.Truncate(trial);
        }

        _run.EvaluateAsGiven(_trials);
        int stillOpen = 0;
        for (int trial = 0; trial < _trials.Count; trial++)
        {
            if (_trials.HasFailed(trial)) continue;
            population.Set(_open[trial].Member, _trials, trial);
            if (Misses(_open[trial], _trials, trial)) _open[stillOpen++] = _open[trial];
        }

        CollectionsMarshal.SetCount(_open, stillOpen);
    }

    private bool Misses(Chase chase, Population points, int point)
    {
        foreach (Equality equality in _equalities)
        {
            if (equality.IsMet(points.G(point))) continue;
            chase.Observe(points.X(point), points.G(point));
            return true;
        }

        _pointsMet++;
        return false;
    }

    /// <summary>
    /// A point that has no gradients yet borrows the ones just taken for another, which is all that a linear equality needs.
    /// </summary>
    private bool TryFindWay(Chase chase, Population population, bool mayBorrow)
    {
        if (mayBorrow && chase.IsBlind)
        {
            chase.Borrow(Nearest(chase.Tangent.X)!);
            return true;
        }

        return chase.FreshTangents < MostRenewals && _equalities.Exists(equality => !equality.IsLinear) && TryRenew(chase, population);
    }

    private bool TryRenew(Chase chase, Population population)
    {
        Problem problem = _run.Problem;
        int n = problem.VariableCount;
        if (_run.Remaining <= JacobianCost) return false;
        Span<double> jacobian = Buffers.Take(ref _jacobian, (problem.ObjectiveCount + problem.ConstraintCount) * n);
        ReadOnlySpan<double> x = population.X(chase.Member);
        ReadOnlySpan<double> f = population.F(chase.Member);
        ReadOnlySpan<double> g = population.G(chase.Member);
        double share = problem.HasJacobian ? 0 : DifferenceShare;
        if (!(share == 0 ? _run.TryJacobian(x, f, g, jacobian) : _run.TryFiniteDifferences(x, f, g, jacobian, share))) return false;
        chase.Renew(jacobian[(problem.ObjectiveCount * n)..], share);
        _lastTangentAt = _run.Evaluations;
        if (chase.IsBlind) return false;

        // The oldest tangent gives way, since the search has moved on from there.
        if (_tangents.Count == MostTangents || _tangentsTaken == 0 && _tangents.Count > 0) _tangents.RemoveAt(0);
        _tangents.Add(new Tangent(_equalities.Count, n));
        chase.Tangent.CopyTo(_tangents[^1]);
        _tangentsTaken++;
        return true;
    }

    private Tangent? Nearest(ReadOnlySpan<double> x)
    {
        if (_tangents.Count < 2) return _tangents.FirstOrDefault();
        double[] ranges = _projector.Ranges;
        Tangent nearest = _tangents[0];
        double least = double.PositiveInfinity;
        foreach (Tangent tangent in _tangents)
        {
            double squares = 0;
            for (int i = 0; i < x.Length; i++)
            {
                double gap = ranges[i] > 0 ? (x[i] - tangent.X[i]) / ranges[i] : 0;
                squares += gap * gap;
            }

            if (squares < least) (nearest, least) = (tangent, squares);
        }

        return nearest;
    }
}
