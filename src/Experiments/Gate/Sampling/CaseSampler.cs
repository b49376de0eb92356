using System.Collections.Concurrent;
using System.Globalization;
using ParetoGate.Indicators;

namespace ParetoGate.Experiments;

/// <summary>Runs the seeds of one case as the gate scores them, each at most once. Any thread may ask.</summary>
internal sealed class CaseSampler
{
    private const int StoredDigits = 6;
    private const int CurveDigits = 4;
    private const int PortraitPoints = 30;

    /// <summary>More than for a score, as an objective may vary little beside its size.</summary>
    private const int PortraitDigits = 8;

    private readonly Case _case;
    private readonly long? _budget;
    private readonly Landmarks _landmarks;
    private readonly ResultAudit _audit;
    private readonly ConcurrentDictionary<long, Lazy<Outcome>> _outcomes = new();
    private readonly Lazy<Variation> _variation;

    /// <param name="case">A case whose frame has a reference front.</param>
    /// <param name="fingerprint">That of its problem and its <see cref="IndicatorsOf"/>.</param>
    /// <param name="ownFront">That front, if the baseline is to store it.</param>
    public CaseSampler(Case @case, Fingerprint fingerprint, Front? ownFront)
    {
        Frame frame = @case.Instance.Frame;
        _case = @case with { Indicators = IndicatorsOf(@case) };
        _budget = @case.Algorithm.BudgetFor(@case.Options);
        _landmarks = new Landmarks(frame);
        _audit = new ResultAudit(@case.Instance, fingerprint);
        _variation = new Lazy<Variation>(FindVariation);

        IEnumerable<string> names = _case.Indicators.Select(indicator => indicator.Name);
        string[] indicators = [.. _budget is null ? names : names.Append(ProgressWatch.Indicator)];

        // The gate compares across edits, and one that changes no run must not rewrite a baseline.
        SortedDictionary<string, string> settings = @case.Settings();
        settings.Remove(Case.ProgramKey);
        Empty = new CaseSample(@case.Label, @case.Instance.Name, settings, indicators, [])
        {
            Resolution = CaseSample.ResolutionOf(frame),
            Fingerprint = fingerprint,
            OwnReferenceFront = ownFront,
        };
    }

    /// <summary>What makes one seed's run differ from another's.</summary>
    private enum Variation
    {
        /// <summary>The run's generator, or the jitter of fixed starts.</summary>
        Seed,

        StartBox,
        None,
    }

    /// <summary>All that is known of the case before it runs.</summary>
    public CaseSample Empty { get; }

    public Case Case => _case;

    /// <summary>
    /// Whether a run's digest covers its way as well as its front. In a discrete space, quick and slow runs end on the same front, and a
    /// program that cannot be seeded may end on its old one by chance.
    /// </summary>
    private bool DigestsTrail => _case.Instance.Problem.Bounds.HasDiscrete || _case.Algorithm is ExternalAlgorithm;

    /// <summary>A distance comes first whatever was asked for, since it still moves where a hypervolume is stuck at zero.</summary>
    public static Indicator[] IndicatorsOf(Case @case)
    {
        Frame frame = @case.Instance.Frame;
        IEnumerable<Indicator> asked = @case.Indicators.Where(indicator =>
            !IndicatorCosts.DependsOnRivals(indicator)
            && (indicator.Input != IndicatorInput.Targets || frame.Targets is not null));
        return [.. asked.Prepend(frame.TraceIndicator).Distinct()];
    }

    /// <summary>The runs of these seeds, or the fault of the first that has one.</summary>
    public CaseSample Sample(IEnumerable<long> seeds)
    {
        bool isDeterministic = _variation.Value == Variation.None;
        List<SeedResult> runs = [];
        foreach (long seed in isDeterministic ? [_case.AllSeeds[0]] : seeds)
        {
            Outcome outcome = _outcomes.GetOrAdd(seed, _ => new(() => Run(seed, _variation.Value).Outcome)).Value;
            if (outcome.Run is null) return Empty with { Fault = outcome.Fault };
            runs.Add(outcome.Run);
        }

        return Empty with { Runs = runs, IsDeterministic = isDeterministic };
    }

    /// <summary>Adds the portrait to a sample of this case, for which its median run is made again.</summary>
    public CaseSample WithPortrait(CaseSample sample)
    {
        if (sample.Fault is not null) return sample;
        IEnumerable<SeedResult> bestFirst = sample.Runs.OrderBy(run => double.IsNaN(run.Values[0])).ThenBy(run => run.Values[0]);
        SeedResult median = bestFirst.ElementAt(sample.Runs.Count / 2);
        Front? front = Run(median.Seed, _variation.Value).Result?.Front is { Count: > 0 } found ? Rounded(found) : null;
        double distance = front is null ? double.NaN : DistanceOf(front);
        return sample with { Portrait = new Portrait(MedianCurve(sample.Runs), front, distance) };
    }

    /// <summary>The first indicator of some points.</summary>
    public double DistanceOf(Front front) =>
        Numbers.Round(_case.Indicators[0].Measure(front, _case.Instance.Frame.Context), StoredDigits);

    private static double[] MedianCurve(IReadOnlyList<SeedResult> runs)
    {
        double MedianAt(int checkpoint) => Quantiles.Median(runs.Select(run => run.Curve[checkpoint]));
        return [.. runs[0].Curve.Select((_, checkpoint) => Numbers.Round(MedianAt(checkpoint), CurveDigits))];
    }

    private static Front Rounded(Front front)
    {
        double[] values = front.Thinned(PortraitPoints).Values.ToArray();
        return new Front(front.ObjectiveCount, Array.ConvertAll(values, value => Numbers.Round(value, PortraitDigits)));
    }

    private static string WithTrail(string digest, long trail)
    {
        long bits = long.Parse(digest, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return (bits ^ trail).ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>A method need not say that it is deterministic, nor use the starts that it is given, so two seeds are tried.</summary>
    private Variation FindVariation()
    {
        long first = _case.AllSeeds[0];
        Outcome plain = Run(first, Variation.Seed).Outcome;
        _outcomes[first] = new(plain);
        if (plain.Fault is not null) return Variation.Seed;
        foreach (Variation variation in (Variation[])[Variation.Seed, Variation.StartBox])
        {
            Outcome other = Run(first + 1, variation).Outcome;
            if (other.Trail == plain.Trail && other.Run?.Digest == plain.Run!.Digest) continue;
            _outcomes[first + 1] = new(other);
            return variation;
        }

        return Variation.None;
    }

    private (Outcome Outcome, Result? Result) Run(long seed, Variation variation)
    {
        try
        {
            var watch = new ProgressWatch(_case.Instance.Problem, _landmarks, _budget ?? Limits.Evaluations);
            RunOptions options = Varied(seed, variation) with { Watcher = watch, Threads = 1 };

            // A user's algorithm may need its problem's own type, so only ours are given a wrapper.
            bool isBuiltIn = _case.Algorithm.GetType().Assembly == typeof(Algorithms.AlgorithmCatalogue).Assembly;
            MeteredProblem? meter = isBuiltIn ? new MeteredProblem(_case.Instance.Problem, options.JacobianCost) : null;
            (Result result, RunRecord record) = (_case with { Options = options }).Run(seed, through: meter);
            options.Cancellation.ThrowIfCancellationRequested();
            string? wrong = _audit.FaultIn(result, meter?.Spent ?? watch.Spent, _budget);
            if (wrong is not null) return (Outcome.Of(new Fault(Verdict.Invalid, $"Seed {seed} {wrong}")), null);
            return (new Outcome(Scored(record, watch), Fault: null, watch.Trail), result);
        }
        catch (Exception error) when (!_case.Options.Cancellation.IsCancellationRequested)
        {
            return (Outcome.Of(Fault.Crash($"Seed {seed}", error)), null);
        }
    }

    /// <summary>The first seed runs the case just as it is stated.</summary>
    private RunOptions Varied(long seed, Variation variation)
    {
        Problem problem = _case.Instance.Problem;
        RunOptions options = _case.Options;
        if (seed == _case.AllSeeds[0]) return options;
        if (variation == Variation.StartBox) return options with { StartBox = Jitter.OfBox(options.BoxFor(problem), seed) };
        return _case.IsDeterministic ? options with { Start = Jitter.OfStarts(problem, options, seed) } : options;
    }

    private SeedResult Scored(RunRecord record, ProgressWatch watch)
    {
        double[] curve = _budget is null ? [] : watch.Curve();
        if (_budget is not null) record.Indicators[ProgressWatch.Indicator] = ProgressWatch.Score(curve);
        SeedResult run = SeedResult.Of(record, Empty.Indicators);
        return run with
        {
            Digest = DigestsTrail ? WithTrail(run.Digest, watch.Trail) : run.Digest,
            Values = Array.ConvertAll(run.Values, value => Numbers.Round(value, StoredDigits)),
            Curve = curve,
        };
    }

    /// <summary>A run, or why there is none, and its <see cref="ProgressWatch.Trail"/>.</summary>
    private sealed record Outcome(SeedResult? Run, Fault? Fault, long Trail)
    {
        public static Outcome Of(Fault fault) => new(Run: null, fault, Trail: 0);
    }
}
