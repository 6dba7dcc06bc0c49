using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace AdrcPlc.Runtime.RealTime;

/// <summary>Sleeps to an absolute time, so that being interrupted on the way into the sleep adds nothing.</summary>
[SupportedOSPlatform("linux")]
internal sealed partial class LinuxClock : IClock
{
    private const int Monotonic = 1;
    private const int Absolute = 1;

    public long Now
    {
        get
        {
            _ = GetTime(Monotonic, out var time);
            return (time.Seconds * Nanoseconds.Second) + time.Fraction;
        }
    }

    public void SleepUntil(long time)
    {
        var (seconds, fraction) = Math.DivRem(time, Nanoseconds.Second);
        _ = Sleep(Monotonic, Absolute, new TimeSpec((nint)seconds, (nint)fraction), 0);
    }

    [LibraryImport("libc", EntryPoint = "clock_gettime")]
    private static partial int GetTime(int clock, out TimeSpec time);

    [LibraryImport("libc", EntryPoint = "clock_nanosleep")]
    private static partial int Sleep(int clock, int flags, in TimeSpec until, nint remaining);

    private readonly record struct TimeSpec(nint Seconds, nint Fraction);
}
