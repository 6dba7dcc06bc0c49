using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Iec;

[DisplayName("TON")]
[Description("On-delay timer.")]
internal sealed class OnDelayBlock(Pins pins)
    : TimerBlock(pins, "Timing starts when it rises.", "IN has been true for PT.")
{
    protected override bool Update(bool input, bool wasInput)
    {
        if (!input)
            Clear();
        else if (!wasInput)
            Start();
        Advance();
        return input && !IsTiming;
    }
}
