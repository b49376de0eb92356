using ParetoGate.Algorithms;

namespace ParetoGate.Experiments;

/// <summary>Our side of one run: evaluates what an optimiser asks for, and holds its result to the points that it evaluated.</summary>
internal sealed class Exchange(Run run)
{
    private const int MostEmptyBatches = 1000;

    /// <summary>A program may wait for an answer that is short of rows to learn that the budget is gone.</summary>
    private const int MostLateBatches = 10;

    /// <summary>A batch is evaluated in pieces of at least this many points for each thread, so that a huge one shows progress.</summary>
    private const int LeastPiece = 100;

    private readonly KnownPoints _evaluated = new(run.Problem, budget: 0);
    private readonly NondominatedList _best = new(run.Problem);
    private int _emptyBatches;
    private int _lateBatches;
    private bool _hasToldOfEnd;

    /// <summary>The non-dominated set of all that has been evaluated.</summary>
    public Population Best => _best.Points;

    /// <summary>Answers the optimiser, from its first message on, until it gives its result.</summary>
    public Population Follow(string first, OptimiserProcess process)
    {
        IncomingMessage message = IncomingMessage.Parse(first, run.Problem);
        while (!message.IsResult)
        {
            RequireProgress(message.Points!);
            Population answered = Evaluate(message.Points!);
            run.Options.Cancellation.ThrowIfCancellationRequested();
            _hasToldOfEnd = run.IsFinished;
            process.Send(OutgoingMessages.Answer(run, answered));
            message = IncomingMessage.Parse(process.Receive(run.Options.Cancellation), run.Problem);
        }

        if (run.Evaluations == 0 || message.Points?.Count == 0) run.Note("The optimiser ended its run with no points.");
        return message.Points is null ? Best : Recalled(message.Points);
    }

    private void RequireProgress(Population batch)
    {
        _emptyBatches = batch.Count == 0 ? _emptyBatches + 1 : 0;
        if (_emptyBatches > MostEmptyBatches) throw new ProtocolException($"sent more than {MostEmptyBatches} empty batches in a row.");
        if (_hasToldOfEnd && ++_lateBatches > MostLateBatches)
            throw new ProtocolException("went on asking for evaluations after the budget was gone. At \"remaining\": 0, send the result.");
    }

    /// <summary>Those of the points that fit the budget, with their values.</summary>
    private Population Evaluate(Population asked)
    {
        int piece = LeastPiece * Math.Max(run.Options.Threads, run.Problem.Concurrency);
        if (run.Options.OnProgress is null) piece = asked.Count;

        var answered = new Population(run.Problem, asked.Count);
        while (answered.Count < asked.Count && !run.IsFinished)
        {
            int first = answered.Count;
            int end = Math.Min(asked.Count, first + piece);
            for (int member = first; member < end; member++) answered.Add(asked, member);
            run.EvaluateAsGiven(answered, first);
            for (int member = first; member < answered.Count; member++) Remember(answered, member);
            run.Report(Best);
        }

        return answered;
    }

    private void Remember(Population batch, int member)
    {
        UInt128 key = KnownPoints.KeyOf(batch.X(member));
        if (!_evaluated.Contains(key)) _evaluated.Add(key, batch, member);
        if (!batch.HasFailed(member)) _best.Offer(batch, member);
    }

    private Population Recalled(Population points)
    {
        for (int member = 0; member < points.Count; member++)
        {
            UInt128 key = KnownPoints.KeyOf(points.X(member));
            if (!_evaluated.Contains(key)) throw NotEvaluated(points.X(member).ToArray());
            points.Violations[member] = _evaluated.Recall(key, points.F(member), points.G(member));
        }

        return points;
    }

    private ProtocolException NotEvaluated(double[] x)
    {
        string point = Names.Shorten(string.Join(", ", x.Select((value, i) => run.Problem.Bounds[i].Format(value))));
        return new ProtocolException(
            $"returned a point that it had not evaluated: ({point}). Leave out those that did not fit the budget, and round none.");
    }
}
