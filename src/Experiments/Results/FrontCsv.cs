using System.Buffers;
using System.Globalization;
using System.Text;

namespace ParetoGate.Experiments;

/// <summary>
/// A run's points as CSV with round-trip digits, in the problem's own signs: x1..xn, f1..fm, inequalities g1.., equalities h1...
/// </summary>
internal static class FrontCsv
{
    private const int BytesPerWrite = 16_384;

    public static Action<Stream> Writer(Result result) => Writer(
        [.. Columns('x', result.Problem.VariableCount), .. Columns('f', result.Problem.ObjectiveCount),
            .. Columns('g', result.Problem.InequalityCount), .. Columns('h', result.Problem.EqualityCount)],
        result.Solutions.Select(solution => (double[])[.. solution.Variables, .. solution.Objectives, .. solution.Constraints]));

    /// <summary>Objectives alone, as for an imported run.</summary>
    public static Action<Stream> Writer(Front front, IReadOnlyList<Goal> goals) =>
        Writer(Columns('f', front.ObjectiveCount), Flipped(front.Values.ToArray(), goals).Chunk(front.ObjectiveCount));

    /// <summary>Reads the minimised front back, skipping the variables unparsed: they are most of a study's bytes.</summary>
    public static Front Read(string path, IReadOnlyList<Goal> goals)
    {
        List<double> values = [];
        int first = -1, number = 0;
        foreach (string line in File.ReadLines(path))
        {
            if (++number == 1) first = Array.IndexOf(line.Split(','), "f1");
            if (number == 1 || line.Length == 0) continue;
            int column = 0, read = 0;
            foreach (Range field in line.AsSpan().Split(','))
            {
                if (column++ < first) continue;
                if (first < 0 || !Numbers.TryParse(line.AsSpan(field), out double value)) break;
                values.Add(value);
                if (++read == goals.Count) break;
            }

            if (read < goals.Count) throw new InputException($"{path}, line {number}: the row does not hold {goals.Count} objectives.");
        }

        return new Front(goals.Count, Flipped([.. values], goals));
    }

    private static double[] Flipped(double[] values, IReadOnlyList<Goal> goals)
    {
        for (int i = 0; i < values.Length; i++) values[i] = goals[i % goals.Count] == Goal.Maximize ? -values[i] : values[i];
        return values;
    }

    private static IEnumerable<string> Columns(char letter, int count) => Enumerable.Range(1, count).Select(i => $"{letter}{i}");

    private static Action<Stream> Writer(IEnumerable<string> header, IEnumerable<double[]> rows) => stream =>
    {
        var bytes = new ArrayBufferWriter<byte>();
        bytes.Write(Encoding.UTF8.GetBytes(string.Join(',', header) + "\n"));
        foreach (double[] row in rows)
        {
            for (int i = 0; i < row.Length; i++)
            {
                Span<byte> room = bytes.GetSpan(32);
                row[i].TryFormat(room, out int written, "R", CultureInfo.InvariantCulture);
                room[written] = (byte)(i == row.Length - 1 ? '\n' : ',');
                bytes.Advance(written + 1);
            }

            if (bytes.WrittenCount < BytesPerWrite) continue;
            stream.Write(bytes.WrittenSpan);
            bytes.ResetWrittenCount();
        }

        stream.Write(bytes.WrittenSpan);
    };
}
