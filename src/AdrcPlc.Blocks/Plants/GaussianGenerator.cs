namespace AdrcPlc.Blocks.Plants;

/// <summary>
/// Standard normal numbers: SplitMix64 through Marsaglia's polar method. It is our own because
/// <see cref="Random"/> may change with .NET, and a seed must give the same run in every release.
/// </summary>
internal sealed class GaussianGenerator(int seed)
{
    private readonly double[] _batch = new double[32];
    private ulong _state = (ulong)seed;
    private int _next = int.MaxValue;

    public double Next()
    {
        if (_next >= _batch.Length)
            Refill();
        return _batch[_next++];
    }

    // Many at a time, so that the processor has no rejection to guess, and can work on several logarithms at once.
    private void Refill()
    {
        for (var i = 0; i < _batch.Length;)
        {
            var (x, y) = (_batch[i], _batch[i + 1]) = (NextSigned(), NextSigned());
            var radiusSquared = (x * x) + (y * y);
            i += 2 * Convert.ToInt32(radiusSquared > 0 & radiusSquared < 1);
        }

        for (var i = 0; i < _batch.Length; i += 2)
        {
            var (x, y) = (_batch[i], _batch[i + 1]);
            var radiusSquared = (x * x) + (y * y);
            var factor = Math.Sqrt(-2 * Math.Log(radiusSquared) / radiusSquared);
            (_batch[i], _batch[i + 1]) = (x * factor, y * factor);
        }

        _next = 0;
    }

    /// <summary>Uniform from −1 up to 1.</summary>
    private double NextSigned()
    {
        var bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return ((long)((bits ^ (bits >> 31)) >> 11) / (double)(1L << 52)) - 1;
    }
}
