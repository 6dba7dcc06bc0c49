namespace AdrcPlc.Hmi.Reporting;

internal readonly record struct Sample(long Scan, double Value);

/// <summary>
/// A signal of any length in fixed memory. Each bucket of scans keeps its lowest, highest and last sample and its
/// first bad one, so a spike or a gap of a single scan survives. When the buckets run out, neighbours merge.
/// </summary>
internal sealed class ThinnedSeries(int bucketPairs)
{
    private readonly Bucket[] _buckets = new Bucket[2 * bucketPairs];
    private long _scans;

    public long ScansPerBucket { get; private set; } = 1;

    /// <summary>Takes the value of the next scan.</summary>
    public void Add(double value)
    {
        if (_scans == _buckets.Length * ScansPerBucket)
        {
            for (var i = 0; i < bucketPairs; i++)
                _buckets[i] = _buckets[2 * i].Then(_buckets[(2 * i) + 1]);
            ScansPerBucket *= 2;
        }

        var sample = new Sample(_scans, double.IsFinite(value) ? value : double.NaN);
        var single = new Bucket(sample, sample, sample, double.IsFinite(value) ? -1 : _scans);
        var (index, filled) = Math.DivRem(_scans++, ScansPerBucket);
        _buckets[index] = filled == 0 ? single : _buckets[index].Then(single);
    }

    /// <summary>In order of time, without the inner points of a level stretch. A bad sample is NaN.</summary>
    public List<Sample> Samples()
    {
        List<Sample> samples = [];
        foreach (var bucket in _buckets.Take((int)((_scans + ScansPerBucket - 1) / ScansPerBucket)))
        {
            Sample[] kept = [bucket.Lowest, bucket.Highest, bucket.Last, new(bucket.FirstBad, double.NaN)];
            foreach (var sample in kept.Where(sample => sample.Scan >= 0).Distinct().OrderBy(sample => sample.Scan))
            {
                if (samples is [.., var a, var b] && a.Value.Equals(sample.Value) && b.Value.Equals(sample.Value))
                    samples[^1] = sample;
                else
                    samples.Add(sample);
            }
        }

        return samples;
    }

    private readonly record struct Bucket(Sample Lowest, Sample Highest, Sample Last, long FirstBad)
    {
        public Bucket Then(in Bucket next) => new(
            next.Lowest.Value < Lowest.Value || double.IsNaN(Lowest.Value) ? next.Lowest : Lowest,
            next.Highest.Value > Highest.Value || double.IsNaN(Highest.Value) ? next.Highest : Highest,
            next.Last,
            FirstBad >= 0 ? FirstBad : next.FirstBad);
    }
}
