using System.Diagnostics;

namespace AdrcPlc.Runtime.RealTime;

/// <summary>The clock of any system. It wakes up to a millisecond late, so Linux and Windows have their own.</summary>
internal class SystemClock : IClock
{
    private static readonly long Origin = Stopwatch.GetTimestamp();

    public static IClock Best { get; } =
        OperatingSystem.IsLinux() ? new LinuxClock()
        : OperatingSystem.IsWindows() ? new WindowsClock()
        : new SystemClock();

    public long Now => Stopwatch.GetElapsedTime(Origin).Ticks * TimeSpan.NanosecondsPerTick;

    public virtual void SleepUntil(long time) =>
        Thread.Sleep((int)Math.Clamp(Math.Ceiling((time - Now) / 1e6), 0, int.MaxValue));
}
