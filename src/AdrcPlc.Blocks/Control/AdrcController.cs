namespace AdrcPlc.Blocks.Control;

/// <summary>
/// Linear ADRC that gives the actuator's value. Call <see cref="Update"/> once a cycle; it allocates nothing.
/// </summary>
public sealed class AdrcController : AdrcControllerBase
{
    private double _u = double.NaN;

    /// <param name="order">1 for a plant like a lag or an integrator, 2 for two of them.</param>
    /// <param name="cycle">The time between two updates, in seconds.</param>
    /// <param name="tuning">The first tuning.</param>
    /// <param name="form">How it is computed.</param>
    /// <param name="deadCycles">The plant's dead time, in whole cycles.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of range.</exception>
    public AdrcController(
        int order, double cycle, AdrcTuning tuning, AdrcForm form = AdrcForm.Standard, int deadCycles = 0)
        : base(order, cycle, form, deadCycles) => TuneFirst(tuning);

    /// <summary>With no tuning yet. It must not be enabled or observe before it has one.</summary>
    internal AdrcController(int order, double cycle, AdrcForm form, int deadCycles)
        : base(order, cycle, form, deadCycles)
    {
    }

    /// <summary>Runs one cycle.</summary>
    /// <param name="r">The setpoint.</param>
    /// <param name="y">The measurement.</param>
    /// <param name="uApplied">What the actuator really got in the last cycle, after every limit and override.</param>
    /// <returns>
    /// The output. It is NaN only as long as no good <paramref name="uApplied"/> has ever been given.
    /// </returns>
    public double Update(double r, double y, double uApplied)
    {
        var delayed = Delay(y, uApplied);
        var before = StateBefore(y, delayed);
        var predicted = Predict(before, delayed);
        var state = predicted + (Gains.L * y);
        var law = Form == AdrcForm.LagReduced
            ? (Gains.Reference * r) - predicted.Sum - (Gains.MeasurementGain * y)
            : Gains.Law(r, state);

        var transfers = IsTransferDue;
        var offset = Commit(r, y, before, state, law - uApplied);
        return _u = IsActive && !transfers ? law + offset : Held(uApplied);
    }

    /// <summary>
    /// Does all of the next update's arithmetic that does not need its measurement, and changes nothing. Write
    /// <see cref="PreparedOutput.For"/> to the actuator as soon as y arrives, then call <see cref="Update"/>.
    /// </summary>
    public PreparedOutput Prepare(double r, double uApplied)
    {
        var (held, delayed) = (Held(uApplied), PeekDelayed(uApplied));
        var before = StateBefore(0, delayed);
        if (!Enable || IsTransferDue || !before.IsFinite)
            return new PreparedOutput(held, 0, held);

        // An observer that starts with no earlier measurement starts from this one, so then y counts twice.
        var startGain = Gains.Weights.Dot(Gains.A * (StateBefore(1, delayed) - before));
        return new PreparedOutput(
            Gains.Law(r, Predict(before, delayed)) + FadedOffset, Gains.MeasurementGain + startGain, held);
    }

    private Vector Predict(Vector before, double ua) => (Gains.A * before) + (Gains.B * ua);

    private double Held(double ua) => double.IsFinite(ua) ? ua : _u;
}

/// <summary>An ADRC's next output, lacking only the measurement.</summary>
public readonly struct PreparedOutput
{
    private readonly double _prepared, _gain, _held;

    internal PreparedOutput(double prepared, double gain, double held) =>
        (_prepared, _gain, _held) = (prepared, gain, held);

    /// <summary>The output for this measurement, in one multiplication and one addition.</summary>
    public double For(double y) => _prepared - (_gain * y) is var u && double.IsFinite(u) ? u : _held;
}
