using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Signals;

[Description("Raises an alarm on the operator page while its input is beyond a limit.")]
internal sealed class AlarmBlock : Block
{
    private readonly RealInput _in;
    private readonly BoolInput _enable;
    private readonly Parameter _low, _high, _deadband, _delay;
    private readonly BoolOutput _active, _tooHigh, _tooLow, _bad;
    private readonly ScanClock _clock;
    private long? _highSince, _lowSince;

    public AlarmBlock(Pins pins)
    {
        _in = pins.RealInput("in", "The value to watch.");
        _high = pins.Parameter(
            "high", "The alarm comes above this.", ValueRange.UpperLimit("low"), double.PositiveInfinity);
        _low = pins.Parameter("low", "The alarm comes below this.", ValueRange.LowerLimit, double.NegativeInfinity);
        _deadband = pins.Parameter("deadband", "It goes once the value is this far back.", ValueRange.NotNegative, 0);
        _delay = pins.Parameter("delay", "How long the value must stay beyond the limit.", ValueRange.NotNegative, 0);
        _enable = pins.BoolInput("enable", "While false there is no alarm, as for a plant that is off.", true);
        var priority = pins.ChoiceSetting("priority", "How soon an operator must act.", AlarmPriority.Medium);
        _active = pins.BoolOutput("active", "Too high or too low.");
        _tooHigh = pins.Alarm("tooHigh", "The value is too high.", priority);
        _tooLow = pins.Alarm("tooLow", "The value is too low.", priority);
        _bad = pins.BoolOutput("bad", "The value is bad, so the other outputs hold. An interlock should use it too.");
        _clock = pins.Clock;
    }

    public override void Scan()
    {
        _bad.Value = !double.IsFinite(_in.Value);
        if (_bad.Value && _enable.Value)
            return;

        _tooHigh.Value = Judge(_in.Value - _high.Value, _tooHigh.Value, ref _highSince);
        _tooLow.Value = Judge(_low.Value - _in.Value, _tooLow.Value, ref _lowSince);
        _active.Value = _tooHigh.Value || _tooLow.Value;
    }

    private bool Judge(double excess, bool isOn, ref long? since)
    {
        var isBeyond = _enable.Value && excess > (isOn ? -_deadband.Value : 0);
        since = isBeyond ? since ?? _clock.Now : null;
        return isBeyond && (isOn || _clock.Now - since >= ScanClock.ToNanoseconds(_delay.Value));
    }
}
