using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Actuators;

[Description("Turns an incremental controller's steps into raise and lower pulses for a motorised valve.")]
internal sealed class ThreeStepBlock(Pins pins) : Block
{
    private readonly RealInput _du = pins.RealInput("du", "The step. Small ones add up until they make a pulse.");
    private readonly Parameter _travelTime = pins.Parameter(
        "travelTime", "How long the valve takes from end to end.", ValueRange.Positive);
    private readonly Parameter _stroke = pins.Parameter(
        "stroke", "The sum of the steps from end to end.", ValueRange.Positive, 100);
    private readonly Parameter _minPulse = pins.Parameter(
        "minPulse", "The shortest pulse, and the shortest pause after one.", ValueRange.NotNegative, 0);
    private readonly BoolInput _isOpen = pins.BoolInput("atTop", "The limit switch that stops raising.", false);
    private readonly BoolInput _isShut = pins.BoolInput("atBottom", "The limit switch that stops lowering.", false);
    private readonly BoolInput _enable = pins.BoolInput(
        "enable", "False stops the motor, and drops what is due.", true);
    private readonly BoolOutput _raise = pins.BoolOutput("raise", "Runs the motor up.");
    private readonly BoolOutput _lower = pins.BoolOutput("lower", "Runs it down.");
    private readonly RealOutput _sum = pins.RealOutput("sum", "The steps made or still due; for an ADRC's uApplied.");
    private readonly ScanClock _clock = pins.Clock;
    private readonly double _cycle = pins.Cycle;
    private double _made, _due;
    private int _direction;
    private long _lastScan, _nextSwitch;

    public override void Scan()
    {
        var (now, speed) = (_clock.Now, _stroke.Value / _travelTime.Value);
        if (!double.IsFinite(speed))
            return;

        // By the clock, since the motor also ran through any scans that were skipped.
        var travel = _direction * speed * (now - _lastScan) / 1e9;
        (_made, _due, _lastScan) = (_made + travel, _due - travel + (double.IsFinite(_du.Value) ? _du.Value : 0), now);

        // No more than a whole stroke can be due, and nothing into a stop: that is all the anti-windup it needs.
        var (canRaise, canLower) = (_enable.Value && !_isOpen.Value, _enable.Value && !_isShut.Value);
        _due = Math.Clamp(_due, canLower ? -_stroke.Value : 0, canRaise ? _stroke.Value : 0);

        var isStopped = _direction > 0 ? !canRaise : _direction < 0 && !canLower;
        var wanted = _direction == 0
            ? Math.Abs(_due) >= speed * Math.Max(_cycle, _minPulse.Value) * (1 - 1e-9) ? Math.Sign(_due) : 0
            : _due * _direction > speed * _cycle / 2 ? _direction : 0;
        if (wanted != _direction && (now >= _nextSwitch || isStopped))
            (_direction, _nextSwitch) = (wanted, now + ScanClock.ToNanoseconds(_minPulse.Value));

        (_raise.Value, _lower.Value, _sum.Value) = (_direction > 0, _direction < 0, _made + _due);
    }
}
