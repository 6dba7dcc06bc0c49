namespace AdrcPlc.Blocks.Signals;

/// <summary>Tells whether a condition has held for a time. It counts whole nanoseconds, so it never drifts.</summary>
internal struct OnDelay(double cycle)
{
    // Half of what a long holds, which is 146 years.
    private const double Longest = long.MaxValue / 2;

    private readonly long _cycle = Whole(cycle);
    private long _elapsed;
    private bool _isRunning;

    /// <summary>In seconds: 0 in the scan that sees the condition come, and never past the time asked for.</summary>
    public readonly double Elapsed => _elapsed / 1e9;

    /// <summary>Once a scan. With a time of NaN it waits.</summary>
    public bool Update(bool condition, double time)
    {
        var limit = double.IsNaN(time) ? (long)Longest : Whole(time);
        _elapsed = condition && _isRunning ? Math.Min(_elapsed + _cycle, limit) : 0;
        _isRunning = condition;
        return condition && _elapsed >= limit;
    }

    private static long Whole(double seconds) => (long)Math.Round(Math.Min(seconds * 1e9, Longest));
}
