using System.IO.Compression;

namespace ParetoGate.Experiments;

/// <summary>The one place where a user's file is opened.</summary>
internal static class TextFile
{
    /// <summary>Reads a file or a pipe, gzipped or not, in any usual encoding. Every line end becomes \n.</summary>
    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path) => Read(path, out _);

    /// <summary>Also tells whether the file was in no Unicode encoding, so that its letters beyond ASCII are a guess.</summary>
    public static string Read(string path, out bool codePageGuessed, int byteLimit = InputLimits.FileBytes)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0')) throw new InputException("The file name is empty or not valid.");
        if (Directory.Exists(path)) throw new InputException($"{path} is a folder, not a file.");
        try
        {
            // Sharing for writing lets us read a file that Excel still has open.
            using Stream file = path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            ArraySegment<byte> bytes = ReadAll(file, path, byteLimit);
            return TextDecoder.Decode(bytes is [0x1F, 0x8B, ..] ? Unpack(bytes, path, byteLimit) : bytes, path, out codePageGuessed);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: there is no such file.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {error.Message}", error);
        }
    }

    private static ArraySegment<byte> Unpack(ArraySegment<byte> packed, string path, int byteLimit)
    {
        try
        {
            using var gzip = new GZipStream(new MemoryStream(packed.Array!, 0, packed.Count), CompressionMode.Decompress);
            ArraySegment<byte> bytes = ReadAll(gzip, path, byteLimit);

            // GZipStream ends quietly on a file that was cut short. The trailer holds the last member's length, which shows it.
            uint last = packed.Count < 18 ? uint.MaxValue : System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(packed[^4..]);
            return last <= bytes.Count ? bytes : throw new InvalidDataException();
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{path} is a damaged or incomplete gzip file.", error);
        }
    }

    private static ArraySegment<byte> ReadAll(Stream stream, string path, int byteLimit)
    {
        long known = stream.CanSeek ? stream.Length : 0;
        if (known > byteLimit) throw TooLarge();
        byte[] buffer = GC.AllocateUninitializedArray<byte>((int)Math.Max(known + 1, 4096));
        int length = 0;
        while (stream.Read(buffer.AsSpan(length)) is var read and > 0)
        {
            length += read;
            if (length > byteLimit) throw TooLarge();
            if (length == buffer.Length) Array.Resize(ref buffer, (int)Math.Min(2L * length, byteLimit + 1L));
        }

        return new ArraySegment<byte>(buffer, 0, length);

        InputException TooLarge() => new($"{path} is larger than the limit of {Numbers.Format(byteLimit)} bytes.");
    }
}
