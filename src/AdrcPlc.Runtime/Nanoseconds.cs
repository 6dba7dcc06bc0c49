namespace AdrcPlc.Runtime;

/// <summary>Time is counted in whole nanoseconds, so that no sum of periods ever drifts.</summary>
internal static class Nanoseconds
{
    public const long Millisecond = 1_000_000;
    public const long Second = 1_000_000_000;

    public static bool CanHold(double seconds) => seconds is >= 0 and <= Limits.Years * 365.25 * 86_400;

    public static long FromSeconds(double seconds) =>
        (long)Math.Round((decimal)seconds * 1_000_000_000, MidpointRounding.AwayFromZero);

    public static double ToSeconds(long nanoseconds) => nanoseconds / 1e9;

    public static long FirstScanAtOrAfter(long time, long cycle) => (time + cycle - 1) / cycle;
}
