namespace ParetoGate.Experiments;

/// <summary>Reads fronts in every format that <c>paretogate measure</c> does, and writes them as CSV with round-trip digits.</summary>
public static class FrontFiles
{
    /// <summary>Reads a file of one run: its feasible rows, dominated ones too, with maximised objectives negated.</summary>
    /// <param name="path">The file, whose format is recognised by its content.</param>
    /// <param name="problem">Gives the objectives' names and directions, and the tolerance of equalities.</param>
    /// <param name="columns">The objectives' columns, by name or by number from 1, as in "cost,4..6".</param>
    /// <param name="constraints">Likewise the constraints' columns, or "none" to keep every row.</param>
    /// <param name="maximize">The objectives that are maximised, by name or by number from 1.</param>
    /// <param name="log">Hears which columns were guessed and which rows were left out. By default it is standard error.</param>
    /// <exception cref="InputException">The file cannot be read, or holds several runs.</exception>
    public static Front Read(
        string path,
        Problem? problem = null,
        string? columns = null,
        string? constraints = null,
        string? maximize = null,
        TextWriter? log = null)
    {
        IReadOnlyList<Front> fronts = ReadAll(path, problem, columns, constraints, maximize, log);
        return fronts is [Front only] ? only : throw new InputException($"{path} holds {fronts.Count} runs. Read them with ReadAll.");
    }

    /// <summary>Reads each run of a file or of a jMetal study folder, as <see cref="Read"/> does one.</summary>
    /// <exception cref="InputException">A file cannot be read.</exception>
    public static IReadOnlyList<Front> ReadAll(
        string path,
        Problem? problem = null,
        string? columns = null,
        string? constraints = null,
        string? maximize = null,
        TextWriter? log = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var options = new FrontFileOptions
        {
            Problem = problem,
            Columns = columns,
            Constraints = constraints,
            FewestObjectives = problem?.ObjectiveCount ?? 2,
        };
        List<Front> fronts = [];
        foreach (FrontFile file in FrontFile.ReadAll([path], options))
        {
            IReadOnlyList<Goal> goals = file.GoalsFor(maximize, problem);
            fronts.AddRange(file.Runs.Select(run => run.Points(goals)));
        }

        foreach (string line in options.Notes.Lines()) (log ?? Console.Error).WriteLine(line);
        return fronts;
    }

    /// <summary>Writes the points as they are, under f1, f2 and so on.</summary>
    public static void Write(string path, Front front)
    {
        ArgumentNullException.ThrowIfNull(front);
        AtomicFile.Write(path, FrontCsv.Writer(front, new Goal[front.ObjectiveCount]));
    }

    /// <summary>
    /// Writes the solutions as a study does: variables, objectives in the problem's own signs, and constraints. To get the result's
    /// front back, give <see cref="Read"/> the problem.
    /// </summary>
    public static void Write(string path, Result result)
    {
        ArgumentNullException.ThrowIfNull(result);
        AtomicFile.Write(path, FrontCsv.Writer(result));
    }
}
