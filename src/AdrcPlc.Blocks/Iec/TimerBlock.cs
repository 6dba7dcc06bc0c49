using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Iec;

/// <summary>
/// What the three timers share. They measure from a time stamp in whole nanoseconds, so nothing adds up.
/// </summary>
internal abstract class TimerBlock(Pins pins, string input, string output) : Block
{
    private readonly BoolInput _in = pins.BoolInput("IN", input);
    private readonly Parameter _preset = pins.Parameter("PT", "The preset time.", ValueRange.NotNegative);
    private readonly BoolOutput _q = pins.BoolOutput("Q", output);
    private readonly RealOutput _elapsed = pins.RealOutput("ET", "The elapsed time, up to PT.");
    private readonly ScanClock _clock = pins.Clock;
    private long _start;
    private bool _wasIn;

    protected bool IsTiming { get; private set; }

    public sealed override void Scan()
    {
        if (double.IsNaN(_preset.Value))
            return;

        _q.Value = Update(_in.Value, _wasIn);
        _wasIn = _in.Value;
    }

    /// <summary>Gives Q.</summary>
    protected abstract bool Update(bool input, bool wasInput);

    protected void Start() => (IsTiming, _start) = (true, _clock.Now);

    protected void Clear() => (IsTiming, _elapsed.Value) = (false, 0);

    /// <summary>Brings ET up to date, and ends the timing at PT.</summary>
    protected void Advance()
    {
        if (!IsTiming)
            return;

        IsTiming = _clock.Now - _start < ScanClock.ToNanoseconds(_preset.Value);
        _elapsed.Value = IsTiming ? (_clock.Now - _start) / 1e9 : _preset.Value;
    }
}
