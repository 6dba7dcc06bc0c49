using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace AdrcPlc.Hmi;

/// <summary>
/// HTML or SVG. It is made only from an interpolated string, in which every hole but markup is escaped.
/// </summary>
internal sealed class Markup
{
    private readonly string _text;

    private Markup(string text) => _text = text;

    public static Markup Empty { get; } = new("");

    public static Markup Of(Builder template) => new(template.Text.ToString());

    /// <summary>For our own assets, never for a user's text.</summary>
    public static Markup Trusted(string text) => new(text);

    public override string ToString() => _text;

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => Text.Append(literal);

        public void AppendFormatted(string text) => Text.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(double number) => Text.Append(CultureInfo.InvariantCulture, $"{number:0.#}");

        public void AppendFormatted(Markup markup) => Text.Append(markup._text);

        public void AppendFormatted(IEnumerable<Markup> parts) => Text.AppendJoin('\n', parts);
    }
}
