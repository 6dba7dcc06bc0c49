using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Iec;

[DisplayName("TP")]
[Description("Pulse timer.")]
internal sealed class PulseBlock(Pins pins)
    : TimerBlock(pins, "A rise starts a pulse, unless one was on in the last scan.", "True for PT.")
{
    protected override bool Update(bool input, bool wasInput)
    {
        if (input && !wasInput && !IsTiming)
            Start();
        Advance();
        if (!input && !IsTiming)
            Clear();
        return IsTiming;
    }
}
