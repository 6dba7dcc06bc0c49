using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Plants;

[Description("Adds white Gaussian noise, the same in every run.")]
internal sealed class NoiseBlock(Pins pins) : Block
{
    private readonly RealInput _in = pins.RealInput("in", "The clean signal.", 0);
    private readonly Parameter _sigma = pins.Parameter("sigma", "The standard deviation.", ValueRange.NotNegative);
    private readonly RealOutput _out = pins.RealOutput("out", "The noisy signal.");
    private readonly GaussianGenerator _noise = new(
        pins.IntegerSetting("seed", "Picks the sequence; give each sensor its own.", 0, int.MaxValue, 0));

    public override void Scan()
    {
        var noisy = _in.Value + (_sigma.Value * _noise.Next());
        _out.Value = double.IsFinite(noisy) ? noisy : double.NaN;
    }
}
