using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Iec;

[DisplayName("F_TRIG")]
[Description("Detects a falling edge.")]
internal sealed class FallingEdgeBlock(Pins pins) : Block
{
    private readonly BoolInput _clock = pins.BoolInput("CLK", "False in the first scan is no edge.");
    private readonly BoolOutput _q = pins.BoolOutput("Q", "True for one scan.");
    private Edge _edge;

    public override void Scan() => _q.Value = _edge.Falls(_clock.Value);
}
