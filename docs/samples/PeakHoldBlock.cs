using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace Samples;

[Description("Holds the highest value of its input, and lets it sink at a fixed rate.")]
public sealed class PeakHoldBlock(Pins pins) : Block
{
    private readonly RealInput _in = pins.RealInput("in", "The signal to watch.");
    private readonly Parameter _decay = pins.Parameter("decay", "The fall per second.", ValueRange.NotNegative, 0);
    private readonly RealOutput _out = pins.RealOutput("out", "The peak.");
    private readonly double _cycle = pins.Cycle;
    private double _peak = double.NegativeInfinity;

    public override void Scan()
    {
        var isGood = double.IsFinite(_in.Value) && double.IsFinite(_decay.Value);
        if (isGood)
            _peak = Math.Max(_in.Value, _peak - (_decay.Value * _cycle));
        _out.Value = isGood ? _peak : double.NaN;
    }
}
