using System.Runtime.CompilerServices;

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
        // Nearly every update ends here. A bad input of any kind makes u bad, and so takes the long way.
        if (IsCruising)
        {
            var (state, offset) = (State + Gains.Change(State, uApplied, y), FadedOffset);
            var u = Gains.Law(r, state) + offset;
            if (double.IsFinite(u - uApplied))
            {
                Cruise(r, y, state, offset);
                return _u = u;
            }
        }

        return _u = UpdateInAnyCase(r, y, uApplied);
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
        var startPerY = StateBefore(1, delayed) - before;
        return new PreparedOutput(
            Gains.Law(r, before + Gains.Change(before, delayed, 0)) + FadedOffset,
            Gains.Weights.Dot(startPerY + Gains.Change(startPerY, 0, 1)),
            held);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double UpdateInAnyCase(double r, double y, double uApplied)
    {
        var delayed = Delay(y, uApplied);
        var before = StateBefore(y, delayed);
        var state = before + Gains.Change(before, delayed, y);
        var law = Gains.Law(r, state);

        var transfers = IsTransferDue;
        var offset = Commit(r, y, before, state, law - uApplied);
        return IsActive && !transfers ? law + offset : Held(uApplied);
    }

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
