using HdrHistogram;

namespace AdrcPlc.Runtime.RealTime;

/// <summary>In nanoseconds. The percentiles are good to 1 %.</summary>
internal readonly record struct LatencyFigures(long Count, long Median, long Percentile99, long Longest);

/// <summary>A histogram of times. One thread records, with no lock and no allocation; any may read.</summary>
internal sealed class Latency
{
    private const long Highest = 3_600 * Nanoseconds.Second;

    private readonly LongHistogram _recorded = new(Highest, numberOfSignificantValueDigits: 2);

    // A reader's copy has counts and a total that agree, whatever is recorded meanwhile.
    private readonly LongHistogram _copy = new(Highest, numberOfSignificantValueDigits: 2);
    private readonly Lock _readers = new();
    private long _longest;

    public void Record(long time)
    {
        if (time > _longest)
            Volatile.Write(ref _longest, time);
        _recorded.RecordValue(Math.Clamp(time, 0, Highest));
    }

    public LatencyFigures Read()
    {
        lock (_readers)
        {
            _copy.Reset();
            _copy.Add(_recorded);
            var longest = Volatile.Read(ref _longest);
            return _copy.TotalCount == 0 ? default : new(_copy.TotalCount, At(50), At(99), longest);

            long At(double percent) => Math.Min(_copy.GetValueAtPercentile(percent), longest);
        }
    }
}
