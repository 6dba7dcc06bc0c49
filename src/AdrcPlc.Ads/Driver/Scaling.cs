using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Ads.Driver;

/// <summary>Between a terminal's units and the PLC's numbers. Without <c>raw</c> no bit changes.</summary>
internal readonly struct Scaling(Terminal terminal)
{
    private readonly (double AtMin, double AtMax)? _raw = terminal.Variable?.Raw;
    private readonly Interval _range = terminal.Range;

    public double ToUnits(double number) =>
        _raw is var (atMin, atMax) ? double.Lerp(_range.Min, _range.Max, (number - atMin) / (atMax - atMin)) : number;

    public double ToPlc(double value) => _raw is var (atMin, atMax)
        ? double.Lerp(atMin, atMax, (value - _range.Min) / (_range.Max - _range.Min))
        : value;
}
