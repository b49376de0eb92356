namespace ParetoGate.Experiments;

/// <summary>A named set of cases, and how their results are compared.</summary>
/// <param name="Plan">What a results folder records of the study.</param>
/// <param name="Cases">The cases that can run, instance by instance.</param>
internal sealed record Study(StudyPlan Plan, IReadOnlyList<Case> Cases)
{
    public const int MaxRuns = 1_000_000;

    /// <summary>What the user should know of how the file was read.</summary>
    public string? Warning { get; init; }

    public IEnumerable<(Case Case, long Seed)> Runs => Cases.SelectMany(@case => @case.Seeds.Select(seed => (@case, seed)));

    public Study WithWarning(string warning) => new(Plan, Cases) { Warning = warning };

    /// <summary>Reads a study file or, if there is no such file, a built-in study.</summary>
    public static Study Load(string fileOrName, Catalogue catalogue)
    {
        bool looksLikePath = fileOrName.Contains('.') || fileOrName.Contains('/') || fileOrName.Contains('\\');
        return File.Exists(fileOrName) || looksLikePath
            ? StudyFile.Read(fileOrName, catalogue)
            : BuiltInStudies.Load(fileOrName, catalogue);
    }
}
