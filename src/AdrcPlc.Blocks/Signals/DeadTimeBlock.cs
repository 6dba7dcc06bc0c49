using System.ComponentModel;
using AdrcPlc.Blocks.Control;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Signals;

[Description("Delays a signal by whole cycles.")]
internal sealed class DeadTimeBlock(Pins pins) : Block
{
    private readonly RealInput _in = pins.RealInput(
        "in", "The input. While it is bad, so is out, and the line stands.");
    private readonly RealInput _initial = pins.RealInput(
        "initial", "What the line is full of at the start; if left out, in.", double.NaN);
    private readonly RealOutput _out = pins.RealOutput("out", "The input as it was.");
    private readonly DelayLine _line = new(pins.DelaySetting("deadTime", "The delay."));
    private bool _hasStarted;

    public override void Scan()
    {
        if (!double.IsFinite(_in.Value))
        {
            _out.Value = double.NaN;
            return;
        }

        if (!_hasStarted)
            _line.Fill(double.IsFinite(_initial.Value) ? _initial.Value : _in.Value);
        _hasStarted = true;
        _out.Value = _line.Shift(_in.Value);
    }
}
