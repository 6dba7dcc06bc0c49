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
    /// <returns>
    /// The two entries as the one that was meant, so that no further fault follows from this one; else null.
    /// </returns>
    public static Entry? RefuseSplitValue(Entry before, Entry entry, Diagnostics diagnostics)
    {
        if (before.Value is not Scalar { Text: { } head } value
            || entry.Value is not Scalar { Text: "" }
            || entry.Place.Line != value.Place.Line)
        {
            return null;
        }

        if (head.AsSpan().Count('(') > head.AsSpan().Count(')'))
        {
            throw new DiagramException(
                value.Place, "inside { } a comma ends the value; put this expression in quotes, or on its own line");
        }

        if (!AreDigitsAroundComma(head, entry.Key))
            return null;
        diagnostics.Error(value.Place, Show.DecimalComma(head, entry.Key));
        return before with { Value = new Scalar(value.Place, $"{head}.{entry.Key}") };
    }

    /// <summary>
    /// <c>[1,2,1]</c> is three numbers, but <c>[0,5, 1]</c> and <c>[0,01]</c> may be fewer than they seem.
    /// </summary>
    /// <returns>The items as they were probably meant.</returns>
    public static List<Node> RefuseDecimalCommas(List<Node> items, Diagnostics diagnostics)
    {
        var someAreSpaced = items.Zip(items.Skip(1)).Any(pair => pair is (Scalar a, Scalar b) && !Touch(a, b));
        List<Node> meant = [];
        foreach (var item in items)
        {
            if (meant is [.., Scalar { Text: { } head } left] && item is Scalar { Text: { } tail } right
                && Touch(left, right) && AreDigitsAroundComma(head, tail) && !head.Contains('.')
                && (someAreSpaced || tail is ['0', >= '0' and <= '9', ..]))
            {
                diagnostics.Error(left.Place, $"{Show.DecimalComma(head, tail)}, or {head}, {tail} for two numbers");
                meant[^1] = new Scalar(left.Place, $"{head}.{tail}");
            }
            else
            {
                meant.Add(item);
            }
        }

        return meant;
    }

    /// <param name="parserMessage">What the parser said.</param>
    /// <param name="line">The line at which it stopped.</param>
    public static string Explain(string parserMessage, string line) =>
        line.StartsWith("```", StringComparison.Ordinal) ? "this is the fence of a Markdown code block; remove it"
        : $"not valid YAML: {char.ToLowerInvariant(parserMessage[0])}{parserMessage[1..].TrimEnd('.')}; "
            + "check the indentation, brackets and quotes, and the space after each ':'";

    private static bool Touch(Scalar left, Scalar right) =>
        left.Place.Line > 0 && right.Place == left.Place.Right((left.Text?.Length ?? 0) + 1);

    private static bool AreDigitsAroundComma(string head, string tail) =>
        head is [.., >= '0' and <= '9'] && tail is [>= '0' and <= '9', ..];
}
