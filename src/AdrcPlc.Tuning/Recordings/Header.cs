using System.Text.RegularExpressions;

namespace AdrcPlc.Tuning.Recordings;

/// <summary>Tells the lines that name a recording's columns from the title above them.</summary>
internal static partial class Header
{
    private const int MostLines = 3;

    /// <summary>The cells of each of its lines, topmost first.</summary>
    public static List<List<string>> Above(IReadOnlyList<Line> head, int first, char separator, int width)
    {
        List<List<string>> header = [];
        for (var index = first - 1; index >= 0 && header.Count < MostLines; index--)
        {
            var text = head[index].Text.TrimStart('#', '%', '/', ' ');
            text = head[index].Text.StartsWith(separator) && separator != ' ' ? head[index].Text : text;
            var cells = Splits(text, separator).MinBy(split => Math.Abs(split.Count - width))!;
            var filled = cells.Count(cell => cell != "");
            if (filled == 0 || Rule().IsMatch(text))
                continue;

            // Above a header stands a title, and a line that says "sampled every; 1 s" is no second header.
            var isPartial = cells.Count < width || (filled == 1 && cells[0] != "") || cells.Exists(Cells.IsValue);
            if ((filled < 2 && header.Count == 0 && index == 0) || (header.Count > 0 && isPartial) || cells.Count < 2
                || (separator == ' ' && cells.Count > width))
            {
                break;
            }

            header.Insert(0, cells);
        }

        return header;
    }

    private static IEnumerable<List<string>> Splits(string text, char separator)
    {
        // With spaces between columns, a name may still have one inside, or before its unit.
        var bySpaces =
            new[] { WideGap().Split(text.Trim()).ToList(), [.. NameWithUnit().Matches(text).Select(m => m.Value)] };
        var bySigns = Cells.Separators.OrderBy(each => each != separator).Where(each => each != ' ' || separator == ' ')
            .Select(each => Cells.Of(text, each)).ToList();
        return separator != ' ' && bySigns[0].Count > 1
            ? [bySigns[0]]
            : [.. bySigns, .. separator == ' ' ? bySpaces : []];
    }

    [GeneratedRegex(@"^[-=_+*|;,\s]*(---|===)[-=_+*|;,\s]*$")]
    private static partial Regex Rule();

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex WideGap();

    [GeneratedRegex(@"[^\s(\[]+(\s*[(\[][^)\]]*[)\]])?")]
    private static partial Regex NameWithUnit();
}
