using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace ParetoGate.Reports;

/// <summary>A piece of markup. It is made from an interpolated string, whose holes are escaped unless they are markup themselves.</summary>
internal readonly record struct Html(string Markup)
{
    public static Html Empty => new("");

    public static Html Of(Builder builder) => new(builder.Text.ToString());

    /// <summary>The JSON must have its angle brackets escaped, as <see cref="ChartJson"/> does.</summary>
    public static Html Data(string json, string? id = null) =>
        Of($"""<script type="application/json"{(id is null ? Empty : Of($" id=\"{id}\""))}>{new Html(json)}</script>""");

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string markup) => Text.Append(markup);

        public void AppendFormatted(string text) => Text.Append(WebUtility.HtmlEncode(Words.Plain(text)));

        public void AppendFormatted(int number) => Text.Append(Numbers.Format(number));

        public void AppendFormatted(Html html) => Text.Append(html.Markup);

        public void AppendFormatted(IEnumerable<Html> pieces)
        {
            foreach (Html piece in pieces) Text.Append(piece.Markup);
        }
    }
}
