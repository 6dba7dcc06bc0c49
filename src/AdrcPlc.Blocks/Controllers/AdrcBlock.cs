using System.ComponentModel;
using AdrcPlc.Blocks.Control;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Controllers;

[Description("Active disturbance rejection control: estimates all that disturbs the plant, and cancels it.")]
internal sealed class AdrcBlock(Pins pins)
    : AdrcBlockBase<AdrcController>(pins, (order, cycle, form, delay) => new(order, cycle, form, delay))
{
    private readonly RealOutput _u = pins.RealOutput(
        "u", "The control signal; uApplied while the block is not active.");

    protected override void Update()
    {
        _u.Value = Controller.Update(R.Value, Y.Value, Applied.Value);
        Applied.Assume(_u.Value);
    }
}
