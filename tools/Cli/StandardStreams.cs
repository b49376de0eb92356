using System.Text;

namespace ParetoGate.Cli;

/// <summary>Makes standard output and error behave alike on every system.</summary>
internal static class StandardStreams
{
    public static void Prepare()
    {
        // Windows would use the console's old code page, and turn other letters into question marks. UTF-16 leaves that page as it is.
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encoding.Unicode;
            if (Console.IsOutputRedirected) Console.SetOut(Utf8(Console.OpenStandardOutput()));
            if (Console.IsErrorRedirected) Console.SetError(Utf8(Console.OpenStandardError()));
        }

        if (!Console.IsOutputRedirected) Console.SetOut(new TerminalWriter(Console.Out));
        if (!Console.IsErrorRedirected) Console.SetError(new TerminalWriter(Console.Error));
    }

    private static StreamWriter Utf8(Stream stream) => new(stream, new UTF8Encoding(false)) { AutoFlush = true };

    /// <summary>Writing to a terminal that has been dropped fails, and that must not keep the results from being stored.</summary>
    private sealed class TerminalWriter(TextWriter terminal) : TextWriter
    {
        public override Encoding Encoding => terminal.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void Write(string? value)
        {
            try
            {
                terminal.Write(value);
            }
            catch (IOException)
            {
                // Nobody is there to read it.
            }
        }
    }
}
