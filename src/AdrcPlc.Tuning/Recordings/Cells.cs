namespace AdrcPlc.Tuning.Recordings;

/// <summary>Splits a line. A space as the separator stands for any run of them.</summary>
internal static class Cells
{
    public static readonly char[] Separators = ['\t', ';', ',', '|', ' '];

    /// <summary>Each trimmed, and without its quotes.</summary>
    public static List<string> Of(string line, char separator)
    {
        var ranges = new List<Range>();
        Find(line, separator, ranges);
        return ranges.ConvertAll(range => Trim(line.AsSpan(range)).ToString().Replace("\"\"", "\""));
    }

    /// <summary>Without allocating, once the list has grown.</summary>
    public static void Find(ReadOnlySpan<char> line, char separator, List<Range> ranges)
    {
        ranges.Clear();
        var (start, isQuoted, heedsQuotes) = (0, false, line.Count('"') % 2 == 0);
        for (var i = 0; i <= line.Length; i++)
        {
            isQuoted ^= heedsQuotes && i < line.Length && line[i] == '"';
            if (i < line.Length && (isQuoted || (line[i] != separator && (separator, line[i]) != (' ', '\t'))))
                continue;

            if (separator != ' ' || i > start)
                ranges.Add(start..i);
            start = i + 1;
        }
    }

    public static bool IsValue(string cell) => NumberReader.IsNumber(cell) || Stamp.Parse(cell) is not null;

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) =>
        cell.Trim() is var text && text is ['"', .. var quoted, '"'] ? quoted.Trim() : text;
}
