namespace AdrcPlc.Blocks.Plants;

/// <summary>
/// Standard normal numbers: SplitMix64 through Marsaglia's polar method. It is our own because
/// <see cref="Random"/> may change with .NET, and a seed must give the same run in every release.
/// </summary>
internal sealed class GaussianGenerator(int seed)
{
    private ulong _state = (ulong)seed;
    private double? _spare;

    public double Next()
    {
        if (_spare is { } spare)
        {
            _spare = null;
            return spare;
        }

        while (true)
        {
            var (x, y) = (NextSigned(), NextSigned());
            var radiusSquared = (x * x) + (y * y);
            if (radiusSquared is > 0 and < 1)
            {
                var factor = Math.Sqrt(-2 * Math.Log(radiusSquared) / radiusSquared);
                _spare = y * factor;
                return x * factor;
            }
        }
    }

    /// <summary>Uniform from −1 up to 1.</summary>
    private double NextSigned()
    {
        var bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (((bits ^ (bits >> 31)) >> 11) / (double)(1L << 52)) - 1;
    }
}
