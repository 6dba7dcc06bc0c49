using AdrcPlc.Runtime.Authoring;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>
/// A step with a cycle of its own. It runs in its first scan, and then at each multiple of that cycle.
/// </summary>
internal sealed class SlowStep(Step step, ScanClock clock, long cycle, Cell? output, Cell[] increments) : Step
{
    private readonly Feedback? _feedback = (step as BlockStep)?.Feedback;
    private long _due;
    private bool _mustPickUp;

    /// <summary>At an online change.</summary>
    public void GoOnFrom(SlowStep former) => (_due, _mustPickUp) = (former._due, former._mustPickUp);

    public override void Run()
    {
        _mustPickUp |= _feedback?.MustPickUp == true;
        if (clock.Now >= _due)
        {
            _due = clock.Now - (clock.Now % cycle) + cycle;
            (step as BlockStep)?.PickUp.Value = _mustPickUp ? 1 : 0;
            _mustPickUp = false;
            step.Run();
            return;
        }

        foreach (var increment in increments)
            increment.Value = 0;

        // Its held output is from before the actuator was moved, and would take it back there.
        if (_mustPickUp && output is not null && double.IsFinite(_feedback!.Value))
            output.Value = _feedback.Value;
    }
}
