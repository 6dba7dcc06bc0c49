using System.CommandLine;
using AdrcPlc.Runtime.Text;
using AdrcPlc.Tuning.Recordings;

namespace AdrcPlc.Cli.Commands;

/// <summary>The flags for what a recording does not tell of itself.</summary>
internal sealed class RecordingOptions
{
    private readonly Option<string> _time = new("--time")
    {
        Description = "The recording's time, by its header or its number from 1.",
        HelpName = "COLUMN",
    };

    private readonly Option<string> _unit =
        new("--time-unit") { Description = "Default: as its header says, else s.", HelpName = "ns|us|ms|s|min|h|d" };

    private readonly Option<string> _dates =
        new("--dates") { Description = "Where a day could be a month.", HelpName = "dmy|mdy" };

    private readonly Option<string> _decimal =
        new("--decimal") { Description = "Where 1,250 could be two things.", HelpName = "point|comma" };

    public Option[] All => [_time, _unit, _dates, _decimal];

    public Recording Open(ParseResult call, string path)
    {
        string[] units = [.. TimeUnits.Seconds.Keys];
        return new Recording(path, new ReadingOptions(
            call.GetValue(_time),
            call.Read(_unit, field => field.Choice(units)) is { } unit ? units[unit] : null,
            (DateOrder?)call.Read(_dates, field => field.Choice(["dmy", "mdy"])),
            (DecimalMark?)call.Read(_decimal, field => field.Choice(["point", "comma"]))));
    }
}
