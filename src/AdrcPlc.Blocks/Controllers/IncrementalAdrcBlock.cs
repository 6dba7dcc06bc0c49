using System.ComponentModel;
using AdrcPlc.Blocks.Control;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Controllers;

[Description("ADRC that gives a step for a LimitingIntegrator, so that it can take turns with other control laws.")]
internal sealed class IncrementalAdrcBlock(Pins pins)
    : AdrcBlockBase<IncrementalAdrcController>(
        pins, (order, cycle, form, delay) => new IncrementalAdrcController(order, cycle, form, delay))
{
    private readonly RealOutput _du = pins.Increment(
        "du", "The step to add to uApplied; 0 while the block is not active.");

    protected override void Update()
    {
        _du.Value = Controller.Update(R.Value, Y.Value, Applied.Value);
        Applied.Assume(Applied.Value + _du.Value);
    }
}
