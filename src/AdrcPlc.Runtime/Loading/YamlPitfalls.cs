using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Loading;

/// <summary>Mistakes that YAML would misread, or report far from their cause.</summary>
internal static class YamlPitfalls
{
    public static void RefuseOddIndentation(string text, string path)
    {
        // JSON is YAML too, and there indentation means nothing.
        if (text.AsSpan().TrimStart().StartsWith('{'))
            return;

        var number = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            number++;
            var line = text.AsSpan(range);
            var content = line.TrimStart();
            var odd = line[..^content.Length].IndexOfAnyExcept(' ');
            if (odd < 0 || content is [] or ['#', ..])
                continue;

            var what = line[odd] == '\t' ? "a tab" : $"the special space U+{(int)line[odd]:X4}";
            throw new DiagramException(
                new Place(path, number, odd + 1), $"this line is indented with {what}; YAML allows only plain spaces");
        }
    }

    /// <summary>In <c>{ value: 2,5 }</c> and <c>{ from: MIN(a, b) }</c> the comma starts a key with no value.</summary>
    public static bool RefuseSplitValue(Entry before, Entry entry, Diagnostics diagnostics)
    {
        if (before.Value is not Scalar { Text: { } head } value
            || entry.Value is not Scalar { Text: "" }
            || entry.Place.Line != value.Place.Line)
        {
            return false;
        }

        if (head.AsSpan().Count('(') > head.AsSpan().Count(')'))
        {
            throw new DiagramException(
                value.Place, "inside { } a comma ends the value; put this expression in quotes, or on a line of its own");
        }

        if (!AreDigitsAroundComma(head, entry.Key))
            return false;
        diagnostics.Error(value.Place, Show.DecimalComma(head, entry.Key));
        return true;
    }

    /// <summary><c>[1,2,1]</c> is three numbers, but <c>[0,5, 1]</c> and <c>[0,01]</c> could be fewer than they seem.</summary>
    public static void RefuseDecimalCommas(List<Node> items, Diagnostics diagnostics)
    {
        var neighbours = items.Zip(items.Skip(1)).Where(pair => pair is (Scalar, Scalar))
            .Select(pair => (Left: (Scalar)pair.First, Right: (Scalar)pair.Second)).ToList();
        var someAreSpaced = neighbours.Exists(pair => !Touch(pair.Left, pair.Right));
        foreach (var (left, right) in neighbours)
        {
            if (left.Text is { } head && right.Text is { } tail && Touch(left, right) && AreDigitsAroundComma(head, tail)
                && (someAreSpaced || tail is ['0', >= '0' and <= '9', ..]))
            {
                diagnostics.Error(left.Place, $"{Show.DecimalComma(head, tail)}, or {head}, {tail} for two numbers");
            }
        }
    }

    /// <param name="parserMessage">What the parser said.</param>
    /// <param name="line">The line at which it stopped.</param>
    public static string Explain(string parserMessage, string line) =>
        line.StartsWith("```", StringComparison.Ordinal) ? "this is the fence of a Markdown code block; remove it"
        : line.Contains('\u00A0') ? "this line has a no-break space, as text from a web page may; type a plain space"
        : $"not valid YAML: {char.ToLowerInvariant(parserMessage[0])}{parserMessage[1..].TrimEnd('.')}; "
            + "check the indentation, brackets and quotes, and the space after each ':'";

    private static bool Touch(Scalar left, Scalar right) =>
        left.Place.Line > 0 && right.Place == left.Place.Right((left.Text?.Length ?? 0) + 1);

    private static bool AreDigitsAroundComma(string head, string tail) =>
        head is [.., >= '0' and <= '9'] && tail is [>= '0' and <= '9', ..];
}
