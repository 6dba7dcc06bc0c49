using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Iec;

[DisplayName("R_TRIG")]
[Description("Detects a rising edge.")]
internal sealed class RisingEdgeBlock(Pins pins) : Block
{
    private readonly BoolInput _clock = pins.BoolInput("CLK", "True in the first scan counts as an edge.");
    private readonly BoolOutput _q = pins.BoolOutput("Q", "True for one scan.");
    private Edge _edge;

    public override void Scan() => _q.Value = _edge.Rises(_clock.Value);
}
