using ParetoGate;
using ParetoGate.Problems;
using ParetoGate.ReferenceFronts;

if (args.Length == 0 || !Directory.Exists(args[0]))
{
    Console.Error.WriteLine(
        "Rewrites the stored Pareto sets. Give their folder, src/Problems/ParetoSets, and then any problems to limit it to.");
    return 2;
}

try
{
    BuiltInProblem[] stored =
    [
        .. ProblemCatalogue.ProblemNames.Select(name => (BuiltInProblem)ProblemCatalogue.Create(name))
        .Where(p => p.TrueFront is StoredFront),
        new Kursawe(variables: 2),
    ];
    string[] chosen = [.. args[1..].Select(name => Names.Find(stored, problem => problem.Name, name, "problem with a stored front").Name)];
    foreach (BuiltInProblem problem in stored.Where(problem => chosen.Length == 0 || chosen.Contains(problem.Name)))
    {
        var front = new StoredFront(problem);
        List<double[]> paretoSet = new ParetoSetSearch(problem, front).Run();
        File.WriteAllText(Path.Combine(args[0], front.FileName), StoredFront.Format(paretoSet));
        Console.WriteLine($"{front.FileName}: {paretoSet.Count} points");
    }

    return 0;
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
