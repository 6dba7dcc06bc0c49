namespace AdrcPlc.Blocks.Control;

/// <summary>Delays a value by whole scans.</summary>
internal sealed class DelayLine(int scans)
{
    private readonly double[] _line = new double[scans];
    private int _oldest;

    public void Fill(double value) => Array.Fill(_line, value);

    /// <summary>What <see cref="Shift"/> would give.</summary>
    public double Peek(double value) => _line.Length == 0 ? value : _line[_oldest];

    /// <summary>Takes this scan's value and gives the delayed one.</summary>
    public double Shift(double value)
    {
        if (_line.Length == 0)
            return value;

        (value, _line[_oldest]) = (_line[_oldest], value);
        _oldest = _oldest + 1 == _line.Length ? 0 : _oldest + 1;
        return value;
    }
}
