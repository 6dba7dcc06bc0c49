using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Iec;

[DisplayName("TOF")]
[Description("Off-delay timer.")]
internal sealed class OffDelayBlock(Pins pins)
    : TimerBlock(pins, "Timing starts when it falls.", "IN is true, or fell less than PT ago.")
{
    protected override bool Update(bool input, bool wasInput)
    {
        if (input)
            Clear();
        else if (wasInput)
            Start();
        Advance();
        return input || IsTiming;
    }
}
