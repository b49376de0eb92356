namespace ParetoGate.Experiments;

/// <summary>Reads rows of variables.</summary>
internal static class PointsFile
{
    public static IReadOnlyList<double[]> Read(string path, Problem problem)
    {
        List<double[]> points = [];
        string[] lines = TextFile.Read(path).Split('\n');
        for (int line = 0; line < lines.Length; line++)
        {
            string[] cells = lines[line].Split(lines[line].Contains(',') ? [','] : [' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length == 0 || (points.Count == 0 && !Numbers.TryParse(cells[0], out _))) continue;
            if (cells.Length < problem.VariableCount)
                throw new InputException($"{path}, line {line + 1}: {cells.Length} values, but {problem.Name} has {problem.VariableCount} variables.");
            points.Add([.. cells.Take(problem.VariableCount).Select(cell => Numbers.Parse(cell, $"{path}, line {line + 1}: each value"))]);
        }

        return points;
    }
}
