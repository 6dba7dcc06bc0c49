namespace AdrcPlc.Runtime.Text;

/// <summary>The units of time in diagrams, flags and recordings.</summary>
internal static class TimeUnits
{
    /// <summary>Shortest first. In decimal, so that <c>60.51ms</c> is the number that 0.06051 is.</summary>
    public static IReadOnlyDictionary<string, decimal> Seconds { get; } =
        new OrderedDictionary<string, decimal>(StringComparer.OrdinalIgnoreCase)
        {
            ["ns"] = 1e-9m,
            ["us"] = 1e-6m,
            ["ms"] = 1e-3m,
            ["s"] = 1,
            ["min"] = 60,
            ["h"] = 3_600,
            ["d"] = 86_400,
        };
}
