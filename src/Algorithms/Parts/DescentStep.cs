namespace ParetoGate.Algorithms;

/// <summary>
/// A local search in which a few feasible members of the first front each take one step of steepest common descent. A step is halved
/// until its point is feasible and dominates its start, and that point is added.
/// </summary>
public sealed record DescentStep : ILocalSearch
{
    private const int Trials = 10;

    /// <summary>The members, drawn at random, that each call searches from.</summary>
    public int Searches { get; init => field = (int)PartInput.Within(value, Limits.Population, "number of searches"); } = 2;

    /// <inheritdoc/>
    public void Improve(Population members, Run run) =>
        PerRun<DescentStep, Descents>.Get(this, run, static (part, run) => new Descents(run, part.Searches)).Improve(members);

    private sealed class Descents(Run run, int searches)
    {
        private readonly JacobianSource _source = new(run, JacobianMethod.Auto);
        private readonly SteepestDirection _steepest = new(run.Problem.Bounds);
        private readonly TrialPoint _trial = new(run);
        private readonly double[] _jacobian = new double[run.Problem.ObjectiveCount * run.Problem.VariableCount];
        private int[] _starts = [];

        public void Improve(Population members)
        {
            ReadOnlySpan<int> ranks = Ranking.Fronts(members);
            Span<int> starts = Buffers.Take(ref _starts, members.Count);
            int count = 0;
            for (int member = 0; member < members.Count; member++)
            {
                if (ranks[member] == 0 && members.Violation(member) == 0) starts[count++] = member;
            }

            run.Random.Shuffle(starts[..count]);
            foreach (int start in starts[..Math.Min(count, searches)]) Descend(members, start);
        }

        private void Descend(Population members, int start)
        {
            if (!_source.IsAffordable || !_source.TryGetInside(members, start, _jacobian)) return;
            if (_steepest.Find(_jacobian, SteepestDirection.AllRows, members.X(start)) == 0) return;
            double step = 1;
            for (int k = 0; k < Trials && _trial.TryMove(members.X(start), step, _steepest.Direction); k++, step /= 2)
            {
                if (_trial.Violation > 0 || !Dominance.Dominates(_trial.F, members.F(start))) continue;
                _trial.AddTo(members);
                return;
            }
        }
    }
}
