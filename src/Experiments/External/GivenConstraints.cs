using System.Text;

namespace ParetoGate.Experiments;

/// <summary>The numbers that a program gave for its constraints. Runs and journals know only their excesses. Thread-safe.</summary>
/// <remarks>
/// A remembered number is used only if it has the very excess that the run saw, so a stale or damaged file needs no lock or identity.
/// </remarks>
internal sealed class GivenConstraints(AllowedRange[] ranges)
{
    public const string FileName = "constraint-values.log";

    private const string Header = "paretogate-constraint-values 1";
    private const char Kind = 'v';

    private readonly Dictionary<(UInt128 Point, UInt128 Excesses), double[]> _values = [];
    private readonly Lock _turn = new();
    private string? _path;

    /// <summary>Takes in what earlier processes left in the folder, and appends there from now on.</summary>
    public void KeepIn(string folder)
    {
        if (ranges.Length == 0) return;
        lock (_turn)
        {
            Directory.CreateDirectory(folder);
            _path = Path.Combine(folder, FileName);
            using var reader = new StreamReader(new FileStream(_path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.ReadWrite));
            while (reader.ReadLine() is { } text)
            {
                if (JournalLine.Parse(text) is { Kind: Kind } line && line.Values.Length == ranges.Length)
                    Remember(line.Point, line.Values);
            }
        }
    }

    public void Add(double[] x, double[] given)
    {
        if (ranges.Length == 0) return;
        lock (_turn)
        {
            Remember(x, given);
            if (_path is null) return;

            // The line end comes first, so that a line torn by a kill does not take the next one with it.
            using var file = new FileStream(_path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            string line = new JournalLine(Kind, x, given).ToString().TrimEnd('\n');
            file.Write(Encoding.UTF8.GetBytes($"{(file.Length == 0 ? Header : "")}\n{line}"));
        }
    }

    /// <summary>What was not remembered is worked back from its excess, and is NaN where that is ambiguous.</summary>
    public double[] At(double[] x, double[] excesses)
    {
        lock (_turn)
        {
            return _values.TryGetValue((KnownPoints.KeyOf(x), KnownPoints.KeyOf(excesses)), out double[]? given)
                ? [.. given]
                : [.. ranges.Select((range, k) => range.ValueWith(excesses[k]))];
        }
    }

    private void Remember(double[] x, double[] given) =>
        _values[(KnownPoints.KeyOf(x), KnownPoints.KeyOf(AllowedRange.WithExcesses(given, ranges)))] = given;
}
