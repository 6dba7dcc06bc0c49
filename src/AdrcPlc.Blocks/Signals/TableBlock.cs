using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Signals;

[Description("A curve through points, straight between them and level beyond the ends: a valve curve, or a schedule.")]
internal sealed class TableBlock : Block
{
    private readonly RealInput _in;
    private readonly RealOutput _out;
    private readonly double[] _x, _y;

    public TableBlock(Pins pins)
    {
        _in = pins.RealInput("in", "Where to look.");
        _out = pins.RealOutput("out", "The curve's value there.");
        _x = pins.ListSetting("x", "The points' inputs, rising.");
        _y = pins.ListSetting("y", "Their outputs.");
        if (_x.Length != _y.Length)
        {
            throw new SettingException(
                "y", $"'x' has {_x.Length} numbers and 'y' has {_y.Length}; a decimal comma would split one in two");
        }

        var fall = Enumerable.Range(1, _x.Length - 1).FirstOrDefault(i => _x[i] <= _x[i - 1]);
        if (fall > 0)
            throw new SettingException("x", $"'x' must rise, and number {fall + 1} does not");
    }

    public override void Scan() => _out.Value = double.IsFinite(_in.Value) ? At(_in.Value) : double.NaN;

    private double At(double x)
    {
        var found = _x.AsSpan().BinarySearch(x);
        var next = ~found;
        return found >= 0 ? _y[found]
            : next == 0 ? _y[0]
            : next == _x.Length ? _y[^1]
            : double.Lerp(_y[next - 1], _y[next], (x - _x[next - 1]) / (_x[next] - _x[next - 1]));
    }
}
