using System.Globalization;
using System.Text.RegularExpressions;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Expressions;

/// <summary>Reads numbers and durations: <c>4e4</c>, <c>10 µs</c>, <c>T#1m30s</c>. A duration is in seconds.</summary>
internal static partial class NumberSyntax
{
    /// <summary>The number that starts at the index, if one does.</summary>
    public static (double Value, int Length)? Read(string text, int index) =>
        char.IsAsciiDigit(text[index]) || text[index] == '.' ? ReadNumber(text, index) : ReadTimeLiteral(text, index);

    private static (double, int)? ReadNumber(string text, int index)
    {
        var match = Number().Match(text, index);
        if (!match.Success)
            return null;

        var (number, unit) = (match.Groups["number"], match.Groups["unit"].Value);
        var value = Parse(number.Value, index);
        if (unit.Length == 0 || Lexer.IsKeyword(unit))
            return (value, number.Length);

        return UnitNamed(unit) is { } seconds
            ? ((double)Times(number.Value, seconds, index), match.Length)
            : throw new SyntaxException(
                match.Groups["unit"].Index,
                $"{Show.Quote(unit)} is no unit of time ({Show.List(TimeUnits.Seconds.Keys, "or")}), "
                + "and other numbers take none");
    }

    private static (double, int)? ReadTimeLiteral(string text, int index)
    {
        if (text[index] is not ('T' or 't' or 'L' or 'l')
            || TimeWord().Match(text, index) is not { Success: true } word)
        {
            return null;
        }

        var parts = TimeParts().Match(word.Groups["parts"].Value);
        if (!parts.Success)
            throw Wrong("it should read like T#1m30s or T#1.5s");

        var (amounts, units) = (parts.Groups["amount"].Captures, parts.Groups["unit"].Captures);
        decimal total = 0;
        decimal? larger = null;
        for (var i = 0; i < amounts.Count; i++)
        {
            var unit = UnitNamed(units[i].Value is "m" or "M" ? "min" : units[i].Value)
                ?? throw Wrong("its units are d, h, m, s, ms, us and ns");
            var part = Times(amounts[i].Value, unit, index);
            if (unit >= larger)
                throw Wrong("units go from large to small, each once");
            if (part >= NextLargerUnit(unit) && i > 0)
                throw Wrong("only its first part may exceed the unit's range");
            if (amounts[i].Value.Contains('.') && i < amounts.Count - 1)
                throw Wrong("only its last part may have a fraction");
            (total, larger) = (total + part, unit);
        }

        return ((double)(word.Groups["minus"].Success ? -total : total), word.Length);

        SyntaxException Wrong(string why) => new(index, $"{Show.Quote(word.Value)} is no duration: {why}");
    }

    private static decimal? NextLargerUnit(decimal unit) =>
        TimeUnits.Seconds.Values.Where(other => other > unit).Min(other => (decimal?)other);

    // The micro sign and the Greek letter look alike, and upper case makes a third of them.
    private static decimal? UnitNamed(string unit) =>
        TimeUnits.Seconds.TryGetValue(
            unit is ['\u00B5' or '\u03BC' or '\u039C', _] ? "u" + unit[1] : unit, out var seconds)
            ? seconds
            : null;

    private static double Parse(string number, int index) =>
        double.Parse(number.Replace("_", ""), CultureInfo.InvariantCulture) is var value && double.IsFinite(value)
            ? value
            : throw new SyntaxException(index, $"{Show.Quote(number)} is too large for a REAL");

    // In decimal, so that 10us is the same double as 0.00001.
    private static decimal Times(string amount, decimal unit, int index) =>
        Parse(amount, index) < 1e18
            ? decimal.Parse(amount.Replace("_", ""), NumberStyles.Float, CultureInfo.InvariantCulture) * unit
            : throw new SyntaxException(index, $"{Show.Quote(amount)} is too large for a duration");

    [GeneratedRegex(
        @"\G(?<number>([0-9]+(_[0-9]+)*(\.([0-9]+(_[0-9]+)*)?)?|\.[0-9]+)([eE][+-]?[0-9]+)?)(\s*(?<unit>\p{L}\w*))?")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"\GL?T(IME)?#((?<minus>-)|\+)?(?<parts>[\w.]*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimeWord();

    [GeneratedRegex(@"^((?<amount>(?>[0-9]+(_[0-9]+)*)(\.[0-9]+)?)(?<unit>(?>\p{L}+))_?)+$")]
    private static partial Regex TimeParts();
}
