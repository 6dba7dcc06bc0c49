using System.Globalization;
using System.Text.RegularExpressions;

namespace AdrcPlc.Tuning.Recordings;

/// <summary>
/// A date, a time of day, or both. A date such as 01/02/2026 has two readings, and other dates have one twice.
/// </summary>
/// <param name="Dates">Day first, and month first; null for a reading that is no date.</param>
/// <param name="Seconds">Since midnight, in UTC if it names its zone.</param>
/// <param name="IsShort">It has only two parts, which may be hours and minutes, or minutes and seconds.</param>
internal sealed partial record Stamp((DateOnly? DayFirst, DateOnly? MonthFirst)? Dates, decimal? Seconds, bool IsShort)
{
    /// <summary>Null if it is none.</summary>
    public static Stamp? Parse(string text, Func<string, (DateOnly?, DateOnly?)>? readDate = null)
    {
        if (text.Length is 0 or > 64)
            return null;

        var clock = Clock().Match(text);
        var date = (clock.Success ? text[..clock.Index] : text).TrimEnd(' ', 'T', 't', '_', '-', ',');
        var dates = date == "" ? ((DateOnly?, DateOnly?)?)null : (readDate ?? ReadDate)(date);
        if (dates is (null, null) || (dates is null && !clock.Success))
            return null;
        if (!clock.Success)
            return new Stamp(dates, null, false);

        // With a fraction, two parts are minutes and seconds: that is how a spreadsheet shortens a stamp.
        var (hours, minutes, seconds) = (Number(clock, "h"), Number(clock, "m"), Number(clock, "s"));
        var fraction = clock.Groups["f"].Success
            ? decimal.Parse($"0.{clock.Groups["f"]}", CultureInfo.InvariantCulture)
            : 0;
        var isShort = !clock.Groups["s"].Success;
        if (isShort && clock.Groups["f"].Success)
            return new Stamp(dates, (60 * hours) + minutes + fraction, false);

        if (clock.Groups["half"].Value is [var half])
            hours = (hours % 12) + (half is 'p' or 'P' ? 12 : 0);
        var zone = ((60 * Number(clock, "zh")) + Number(clock, "zm")) * (clock.Groups["sign"].Value == "-" ? -60 : 60);
        return new Stamp(
            dates, (3600 * hours) + (60 * minutes) + seconds + fraction - zone, isShort
                && !clock.Groups["half"].Success);
    }

    public static (DateOnly?, DateOnly?) ReadDate(string text)
    {
        if (NumericDate().Match(text) is not { Success: true } match)
        {
            // With the month's name, as in 2 May 2026 or 02-May-26.
            return text.Any(char.IsLetter) && text.Count(char.IsDigit) >= 3
                && DateOnly.TryParse(text, CultureInfo.InvariantCulture, out var named) ? (named, named) : (null, null);
        }

        var (a, b, c) = (Number(match, "a"), Number(match, "b"), Number(match, "c"));
        if (match.Groups["a"].Length == 4)
            return (Date(a, b, c), Date(a, b, c));

        // Nobody who writes the month first parts a date with points.
        var year = c < 100 ? 2000 + c : c;
        return (Date(year, b, a), text.Contains('.') ? Date(year, b, a) : Date(year, a, b));
    }

    private static DateOnly? Date(int year, int month, int day) =>
        year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    private static int Number(Match match, string group) =>
        match.Groups[group] is { Success: true } found ? int.Parse(found.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"(?<![0-9:])(?<h>[0-9]{1,3}):(?<m>[0-5][0-9])(:(?<s>[0-6][0-9]))?([.,:](?<f>[0-9]{1,12}))?"
        + @"\s?((?<half>[ap])\.?m\.?)?\s?(z|utc|gmt|(utc|gmt)?(?<sign>[-+])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(?<a>[0-9]{4}|[0-9]{1,2})(?<mark>[-./])(?<b>[0-9]{1,2})\k<mark>(?<c>[0-9]{4}|[0-9]{1,2})$")]
    private static partial Regex NumericDate();
}
