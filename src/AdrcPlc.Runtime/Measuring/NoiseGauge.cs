namespace AdrcPlc.Runtime.Measuring;

/// <summary>
/// Estimates the white noise on a signal from its recent second differences, which a smooth curve lacks.
/// </summary>
internal sealed class NoiseGauge
{
    private const int Window = 128;
    private const int FewestSamples = 16;

    // For Gaussian noise, a second difference has √6 times its sigma, and the median of its size is 0.6745 of that.
    private static readonly double MedianPerSigma = 0.6745 * Math.Sqrt(6);

    private readonly double[] _bends = new double[Window];
    private double _last = double.NaN, _beforeLast = double.NaN;
    private long _count;

    public void Add(double value)
    {
        var bend = value - (2 * _last) + _beforeLast;
        if (double.IsFinite(bend))
            _bends[_count++ % Window] = bend;
        (_beforeLast, _last) = (_last, value);
    }

    public double Sigma()
    {
        var bends = _bends[..(int)Math.Min(_count, Window)];

        // Noise reverses its bend in three scans of four; a transient, however sharp, hardly ever does.
        var reversals = bends.Zip(bends.Skip(1)).Count(pair => pair.First * pair.Second < 0);
        if (bends.Length < FewestSamples || reversals < 0.4 * bends.Length)
            return 0;
        return bends.Select(Math.Abs).Order().ElementAt(bends.Length / 2) / MedianPerSigma;
    }
}
