using ParetoGate.Indicators;

namespace ParetoGate.Experiments;

/// <summary>Expands a study that was built in C# into cases, as <see cref="StudyFile"/> does a file.</summary>
internal static class StudyGrid
{
    /// <exception cref="InputException">A setting is wrong, or no case can run.</exception>
    public static (StudyPlan Plan, IReadOnlyList<Case> Cases) Expand(Study study, Algorithm[] algorithms, Problem[] problems)
    {
        string name = Labels.Checked(study.Name);
        string[] algorithmLabels = Labels.Of(algorithms, study.AlgorithmLabels);
        string[] problemLabels = Labels.Of(problems, study.ProblemLabels);
        long[] seeds = SeedsOf(study);
        if ((long)algorithms.Length * problems.Length * seeds.Length > Study.MaxRuns)
            throw new InputException($"The study has more than {Study.MaxRuns} runs. Split it.");
        RunOptions options = OptionsOf(study);
        Indicator[] indicators = IndicatorsOf(study);

        List<Case> cases = [];
        List<SkippedCase> skipped = [];
        foreach ((Problem problem, string problemLabel) in problems.Zip(problemLabels))
        {
            var instance = new Instance(problem)
            {
                Name = problemLabel,
                ReferencePoint = study.ReferencePoint,
                ReferencePoints = options.ReferencePoints,
            };
            instance.Check();
            options.Check(problem);
            foreach ((Algorithm algorithm, string label) in algorithms.Zip(algorithmLabels))
            {
                var @case = new Case(algorithm, instance) { Label = label, Seeds = seeds, Options = options, Indicators = indicators };
                if (@case.Refusal is { } refusal)
                {
                    skipped.Add(new SkippedCase(label, instance.Name, refusal));
                    continue;
                }

                algorithm.Check(problem, options);
                cases.Add(@case);
            }
        }

        if (cases.Count == 0) throw new InputException($"No case can run. {skipped[0].Reason}");
        var plan = new StudyPlan(name)
        {
            Description = study.Description ?? "",
            Cases = cases.ConvertAll(PlannedCase.Of),
            Skipped = skipped,
        };
        return (plan, cases);
    }

    private static long[] SeedsOf(Study study)
    {
        if (study.Seeds is < 1 or > Seeds.MaxCount)
            throw new InputException($"A study has from 1 to {Seeds.MaxCount} seeds, not {study.Seeds}.");
        long first = study.Options.Seed;
        return first is >= 0 and <= Seeds.Largest
            ? Seeds.Range(first, first + study.Seeds - 1)
            : throw new InputException($"The first seed must be from 0 to {Seeds.Largest}, not {Numbers.Format(first)}.");
    }

    private static RunOptions OptionsOf(Study study)
    {
        RunOptions options = study.Options;
        if (options.OnProgress is not null)
            throw new InputException("A study traces its runs itself, so its options cannot have OnProgress. Pass progress to Run.");
        if (study.Evaluations is { } budget && options.Evaluations is { } other && other != budget)
            throw new InputException($"The study has a budget of {budget} evaluations, but its options have {other}. Give only one.");
        return options with { Evaluations = study.Evaluations ?? options.Evaluations };
    }

    private static Indicator[] IndicatorsOf(Study study)
    {
        Indicator[] indicators = [.. study.Indicators.Select(IndicatorCatalogue.Find).Distinct()];
        if (indicators.Length == 0) throw new InputException("A study needs at least one indicator.");
        if (study.Options.ReferencePoints.Count == 0 && indicators.Any(indicator => indicator.Input == IndicatorInput.Targets))
            throw new InputException("igd-z needs aspiration points. Give them in the options' ReferencePoints.");
        return indicators;
    }
}
