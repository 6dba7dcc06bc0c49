using AdrcPlc.Runtime;
using AdrcPlc.Runtime.RealTime;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Running;

/// <summary>What a call of <c>run</c> asks for.</summary>
internal sealed record RunPlan(
    bool IsSimulated, bool FollowsScenario, long? Duration, double Speed, string? CsvPath, string[] Recorded,
    bool AsJson, ThreadPlacement Placement)
{
    /// <summary>The time between two scans by the clock on the wall.</summary>
    public long PeriodOf(Diagram diagram) => Speed == 1
        ? diagram.Cycle
        : (long)Math.Clamp(Math.Round(diagram.Cycle / Speed), 1, long.MaxValue / 8);

    /// <summary>Null for a run that goes on until it is stopped.</summary>
    public long? SlotsOf(Diagram diagram) => Duration switch
    {
        null => FollowsScenario ? diagram.Scenario.Scans : null,
        _ when Duration >= diagram.Cycle => Duration / diagram.Cycle,
        _ => throw new CommandException($"--duration is shorter than one cycle of {Show.Time(diagram.Cycle)}"),
    };
}
