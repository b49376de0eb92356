using System.Text;
using System.Text.RegularExpressions;

namespace ParetoGate.EndToEnd;

/// <summary>Turns the C# blocks of a page into one source file, so that several pages can share one build.</summary>
internal static partial class ManualPage
{
    /// <summary>The blocks' statements become Page.Run, in a namespace of their own with the blocks' types.</summary>
    public static string Source(string page, string space)
    {
        var usings = new SortedSet<string>(StringComparer.Ordinal);
        var statements = new StringBuilder();
        var types = new StringBuilder();
        MatchCollection blocks = Block().Matches(File.ReadAllText(Repository.PathOf(page)));
        blocks.Should().NotBeEmpty("{0} should have C# to run", page);
        foreach (string block in blocks.Select(match => match.Groups[1].Value))
        {
            usings.UnionWith(Using().Matches(block).Select(directive => directive.Value));
            string code = Using().Replace(block, "");
            int end = FirstType().Match(code) is { Success: true } type ? type.Index : code.Length;
            statements.Append(code[..end]);
            types.Append(code[end..]);
        }

        return $$"""
            {{string.Join('\n', usings)}}
            namespace {{space}};
            public static class Page
            {
            public static async Task Run()
            {
            {{statements}}
            await Task.CompletedTask;
            }
            }
            {{types}}
            """;
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^using (static )?[\w.]+;", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"^((public|internal|sealed|static|abstract|readonly) )*(class|record|struct|enum|interface) ", RegexOptions.Multiline)]
    private static partial Regex FirstType();
}
