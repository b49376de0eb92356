using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace ParetoGate;

/// <summary>
/// A journal on disk: a header line, then lines of "kind, variables | values | checksum". It is only ever appended to.
/// A line that fails its checksum, as a torn last one does, is passed over and costs only its own evaluation. Thread-safe.
/// </summary>
internal sealed class JournalFile : IDisposable
{
    private const string Magic = "paretogate-journal ";
    private const int Version = 1;
    private const int LongestHeader = 1 << 16;

    private readonly Stream _stream;
    private readonly string _path;
    private readonly Lock _turn = new();
    private readonly Dictionary<JournalKey, double[]> _records = [];
    private readonly StringBuilder _unwritten = new();
    private bool _holdsSuccess;
    private long _lastSync = Stopwatch.GetTimestamp();

    public JournalFile(Stream stream, string path, string identity)
    {
        (_stream, _path) = (stream, path);
        string header = $"{Magic}{Version} {identity}";
        using var reader = new StreamReader(stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, leaveOpen: true);
        char[] start = new char[Math.Min(LongestHeader, stream.Length)];
        string[] lines = new string(start, 0, reader.ReadBlock(start)).Split('\n', 2);

        // Nothing but part of our own header, whose last character may be cut in two, is an empty journal.
        if (lines.Length == 1 && header.StartsWith(lines[0].TrimEnd('\uFFFD'), StringComparison.Ordinal))
        {
            stream.SetLength(0);
            _unwritten.Append(header).Append('\n');
            return;
        }

        CheckHeader(lines[0].TrimEnd('\r'), header, identity);
        stream.Position = 0;
        reader.DiscardBufferedData();
        while (reader.ReadLine() is { } line) Replay(line);
        stream.Seek(-1, SeekOrigin.End);
        if (stream.ReadByte() != '\n') _unwritten.Append('\n');
    }

    public int Count => _records.Count;

    public static JournalFile Open(string path, string identity)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        FileStream stream;
        try
        {
            stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new InputException(
                $"The journal {path} is in use by another process. Wait for that to end, or choose another folder.", error);
        }

        try
        {
            return new JournalFile(stream, path, identity);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public double[]? Find(JournalKey key)
    {
        lock (_turn) return _records.GetValueOrDefault(key);
    }

    /// <summary>Stores an answer and returns it, or returns the one that was stored first: a noisy problem must replay as it ran.</summary>
    public double[] Record(JournalKey key, double[] values)
    {
        string body = $"{key.Kind} {Words(key.Point)} | {Words(values)} | ";
        lock (_turn)
        {
            if (!_records.TryAdd(key, values)) return _records[key];
            _unwritten.Append(body).Append(Checksum(body)).Append('\n');

            // Failures before the first success more likely come from a broken set-up than from the points, and must not outlive its repair.
            _holdsSuccess |= !Array.Exists(values, double.IsNaN);
            if (_holdsSuccess) Write();
            return values;
        }
    }

    public void Dispose() => _stream.Dispose();

    private static string Words(double[] values) => string.Join(' ', values.Select(value => Numbers.Format(value)));

    private static string Checksum(string body) =>
        body.Aggregate(uint.MaxValue, (sum, c) => BitOperations.Crc32C(sum, (byte)c)).ToString("x8", CultureInfo.InvariantCulture);

    private static double[] Values(string words) =>
        Array.ConvertAll(words.Split(' ', StringSplitOptions.RemoveEmptyEntries), word => Numbers.Parse(word, "A journal's value"));

    private void CheckHeader(string found, string header, string identity)
    {
        if (found == header) return;
        if (!found.StartsWith(Magic, StringComparison.Ordinal) || found.Split(' ', 3) is not [_, string version, string other])
            throw new InputException($"{_path} is not a ParetoGate journal.");
        throw new InputException(version == $"{Version}"
            ? $"The journal {_path} belongs to another problem: '{other}', not '{identity}'. Choose another folder, or delete it."
            : $"The journal {_path} has format version {Names.Shorten(version)}, and this release reads up to {Version}. Update ParetoGate.");
    }

    private void Replay(string line)
    {
        if (line.Split('|') is not [[char kind, .. string point], string answer, [' ', .. string checksum]]) return;
        if (checksum != Checksum(line[..^checksum.Length])) return;
        double[] values = Values(answer);
        _records.TryAdd(new JournalKey(kind, Values(point), values.Length), values);
        _holdsSuccess = true;
    }

    private void Write()
    {
        long end = _stream.Length;
        try
        {
            // One unbuffered write survives a kill. Syncing, which survives a power cut, is affordable once a second.
            _stream.Position = end;
            _stream.Write(Encoding.UTF8.GetBytes(_unwritten.ToString()));
            _unwritten.Clear();
            if (Stopwatch.GetElapsedTime(_lastSync).TotalSeconds < 1) return;
            (_stream as FileStream)?.Flush(flushToDisk: true);
            _lastSync = Stopwatch.GetTimestamp();
        }
        catch (IOException error)
        {
            if (_unwritten.Length > 0) _stream.SetLength(end);
            throw new IOException(
                $"The journal {_path} cannot be written, so the run stops. What it holds is safe. {error.Message}", error);
        }
    }
}
