namespace AdrcPlc.Runtime.RealTime;

/// <summary>Monotonic time, in nanoseconds from any origin.</summary>
internal interface IClock
{
    long Now { get; }

    /// <summary>Sleeps, and never spins. It may return early, so ask <see cref="Now"/> afterwards.</summary>
    void SleepUntil(long time);
}
