using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AdrcPlc.Runtime.RealTime;

/// <summary>Sleeps on a high-resolution waitable timer, which does not wait for the system's 15.6 ms tick.</summary>
[SupportedOSPlatform("windows")]
internal sealed partial class WindowsClock : SystemClock
{
    private const uint HighResolution = 0x2;
    private const uint ModifyAndWait = 0x0010_0002;

    [ThreadStatic]
    private static SafeWaitHandle? TimerOfThread;

    public override void SleepUntil(long time)
    {
        var timer = TimerOfThread ??= CreateWaitableTimerExW(0, 0, HighResolution, ModifyAndWait);

        // A negative time is relative. An absolute one would follow the wall clock when that is set.
        var due = -Math.Max(1, (time - Now) / TimeSpan.NanosecondsPerTick);
        if (!timer.IsInvalid && SetWaitableTimer(timer, due, 0, 0, 0, 0) != 0)
            _ = WaitForSingleObject(timer, uint.MaxValue);
        else
            base.SleepUntil(time);
    }

    [LibraryImport("kernel32")]
    private static partial SafeWaitHandle CreateWaitableTimerExW(nint security, nint name, uint flags, uint access);

    [LibraryImport("kernel32")]
    private static partial int SetWaitableTimer(
        SafeWaitHandle timer, in long due, int period, nint routine, nint argument, int resume);

    [LibraryImport("kernel32")]
    private static partial uint WaitForSingleObject(SafeWaitHandle handle, uint milliseconds);
}
