using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Actuators;

[Description("Turns a duty into on and off times, for a relay. What a period cannot give is made up in later ones.")]
internal sealed class PwmBlock(Pins pins) : Block
{
    private readonly RealInput _in = pins.RealInput("in", "The duty. The last good one stands for a bad one.");
    private readonly Parameter _period = pins.Parameter("period", "The time of one on and off.", ValueRange.Positive);
    private readonly Parameter _minPulse = pins.Parameter(
        "minPulse", "The shortest time on, and the shortest off.", ValueRange.NotNegative, 0);
    private readonly Parameter _fullScale = pins.Parameter(
        "fullScale", "The duty that means always on.", ValueRange.Positive, 100);
    private readonly BoolInput _enable = pins.BoolInput(
        "enable", "False switches off at once, for an interlock.", true);
    private readonly BoolOutput _out = pins.BoolOutput("out", "The relay.");
    private readonly ScanClock _clock = pins.Clock;
    private readonly long _cycle = ScanClock.ToNanoseconds(pins.Cycle);
    private double _duty;
    private double _owedCycles;
    private long _pulseEnd, _periodEnd, _nextSwitch;

    public override void Scan()
    {
        if (double.IsNaN(_period.Value))
            return;

        var now = _clock.Now;
        var shortest = (ScanClock.ToNanoseconds(_minPulse.Value) + _cycle - 1) / _cycle;
        _duty = double.IsFinite(_in.Value) ? Math.Clamp(_in.Value / _fullScale.Value, 0, 1) : _duty;
        if (now >= _periodEnd)
            PlanPeriod(now, shortest);

        var isWanted = _enable.Value && _duty > 0 && (now < _pulseEnd || _duty == 1);
        if (isWanted != _out.Value && (now >= _nextSwitch || !_enable.Value))
            (_out.Value, _nextSwitch) = (isWanted, now + (shortest * _cycle));
    }

    private void PlanPeriod(long now, long shortest)
    {
        var cycles = Math.Max(Math.Max(1, shortest), (ScanClock.ToNanoseconds(_period.Value) + (_cycle / 2)) / _cycle);
        _owedCycles = _enable.Value && _duty is > 0 and < 1 ? _owedCycles + (_duty * cycles) : _duty * cycles;

        var on = Math.Clamp((long)Math.Round(_owedCycles), 0, cycles);
        on = on < shortest ? 0
            : cycles - on >= shortest || on == cycles ? on
            : cycles >= 2 * shortest ? cycles - shortest
            : 0;
        _owedCycles -= on;
        (_pulseEnd, _periodEnd) = (now + (on * _cycle), now + (cycles * _cycle));
    }
}
