using System.ComponentModel;
using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Blocks.Plants;

[Description("A buck converter in peak current mode (Ridley's model), from current reference to output voltage.")]
internal sealed class BuckConverterBlock(Pins pins) : Block
{
    // Physical states, so that a load step leaves the voltage continuous.
    private const int Current = 0, Slope = 1, Voltage = 2;

    private readonly RealInput _in = pins.RealInput("in", "The current reference, in A.");
    private readonly Parameter _resistance = pins.Parameter(
        "resistance", "The load, in ohms.", ValueRange.Positive, 100);
    private readonly Parameter _inductance = pins.Parameter("inductance", "In H.", ValueRange.Positive, 1e-3);
    private readonly Parameter _capacitance = pins.Parameter("capacitance", "In F.", ValueRange.Positive, 20e-6);
    private readonly Parameter _esr = pins.Parameter(
        "esr", "The capacitor's series resistance, in ohms.", ValueRange.NotNegative, 0.01);
    private readonly Parameter _q = pins.Parameter(
        "q", "The quality factor of the current loop.", ValueRange.Positive, 1);
    private readonly Parameter _frequency = pins.Parameter("switchingFrequency", "In Hz.", ValueRange.Positive, 100e3);
    private readonly RealOutput _out = pins.RealOutput("out", "The output voltage, in V.");
    private readonly LinearSystem _system = new(order: 3);
    private readonly double _cycle = pins.Cycle;
    private double _voltsPerAmpere = double.NaN, _amperesPerVolt;
    private bool _hasStarted;

    public override bool Retune()
    {
        var omega = Math.PI * _frequency.Value;
        var voltsPerAmpere = _resistance.Value / (1 + (_resistance.Value / (_inductance.Value * omega * _q.Value)));
        _system.A(Current, Slope) = omega;
        _system.A(Slope, Current) = -omega;
        _system.A(Slope, Slope) = -omega / _q.Value;
        _system.B(Slope) = omega;
        _system.A(Voltage, Current) = 1 / _capacitance.Value;
        _system.A(Voltage, Voltage) = -1 / (voltsPerAmpere * _capacitance.Value);
        if (!_system.TryDiscretise(_cycle))
            return false;

        (_voltsPerAmpere, _amperesPerVolt) = (voltsPerAmpere, 1 / voltsPerAmpere);
        return true;
    }

    public override void Scan()
    {
        var x = _system.State;
        var isGood = _hasStarted ? _system.TryAdvance(_in.Value) : double.IsFinite(_in.Value * _voltsPerAmpere);
        if (isGood && !_hasStarted)
            (x[Current], x[Voltage], _hasStarted) = (_in.Value, _in.Value * _voltsPerAmpere, true);
        _out.Value = isGood ? x[Voltage] + (_esr.Value * (x[Current] - (x[Voltage] * _amperesPerVolt))) : double.NaN;
    }
}
