using System.Security.Cryptography;
using System.Text.Json;

namespace ParetoGate.Experiments;

/// <summary>A study file as it was when submitted, so that editing it does not change what the queued tasks do.</summary>
/// <param name="Text">The file's text; null for a built-in study, which is frozen with the tool.</param>
/// <param name="Beside">The tables that it names, by their relative paths.</param>
internal sealed record FrozenStudy(string? Text, SortedDictionary<string, string> Beside)
{
    /// <summary>Reads a study as <see cref="Study.Load"/> does, and keeps what was read.</summary>
    public static (Study Study, FrozenStudy Frozen) Take(string source, Catalogue catalogue)
    {
        SortedDictionary<string, string> beside = new(StringComparer.Ordinal);
        if (!File.Exists(source)) return (Study.Load(source, catalogue), new FrozenStudy(null, beside));
        var frozen = new FrozenStudy(TextFile.Read(source), beside);
        string ReadAndKeep(string relative) => beside[relative] = TextFile.Read(Path.Combine(FolderOf(source), relative));
        return (frozen.Parse(source, catalogue, ReadAndKeep), frozen);
    }

    /// <summary>The study in the copy at <paramref name="path"/>, read as though it stood at <paramref name="source"/>.</summary>
    public static Study Load(string path, string source, Catalogue catalogue)
    {
        FrozenStudy frozen = StoredJson.Read<FrozenStudy>(path);
        return frozen.Text is null
            ? BuiltInStudies.Load(source, catalogue)
            : frozen.Parse(source, catalogue, relative => frozen.Beside.GetValueOrDefault(relative) ?? "");
    }

    /// <summary>Differs between studies whose runs differ, and so would be dealt out differently.</summary>
    public static string DigestOfRuns(Study study)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (Case @case in study.Cases)
        {
            object[] identity = [@case.Name, @case.Seeds[0], @case.Seeds.Count, @case.Settings()];
            hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(identity));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 4);
    }

    private static string FolderOf(string source) => Path.GetDirectoryName(Path.GetFullPath(source)) ?? "";

    private Study Parse(string source, Catalogue catalogue, Func<string, string> readBeside) =>
        new StudyFile(catalogue with { Folder = FolderOf(source) }, readBeside).Parse(Text!, source);
}
