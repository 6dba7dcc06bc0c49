namespace AdrcPlc.Runtime.Scanning;

/// <summary>Reads every <c>uApplied</c> before any block has run, and so before any output has changed.</summary>
/// <param name="values">Each pin, and its wire.</param>
/// <param name="pickUps">For each, whether its block must pick up.</param>
/// <param name="causes">
/// Each of those, with the <see cref="OutputChannel.Overridden"/> of an output that it names.
/// </param>
internal sealed class FeedbackStep(Assignments values, Cell[] pickUps, (Cell PickUp, Cell Overridden)[] causes) : Step
{
    /// <summary>For one scan after an online change: the pick-ups that are due whatever the outputs say.</summary>
    public List<Cell> Disturbed { get; } = [];

    /// <summary>
    /// Likewise: the outputs of new blocks, which hold their predecessors' values until they have been read.
    /// </summary>
    public List<Cell> Lent { get; } = [];

    public override void Run()
    {
        values.Run();
        foreach (var pickUp in pickUps)
            pickUp.Value = 0;
        foreach (var (pickUp, overridden) in causes)
            pickUp.Value += overridden.Value;

        if (Disturbed.Count + Lent.Count > 0)
            EndOnlineChange();
    }

    private void EndOnlineChange()
    {
        foreach (var pickUp in Disturbed)
            pickUp.Value = 1;
        foreach (var output in Lent)
            output.Value = 0;
        Disturbed.Clear();
        Lent.Clear();
    }
}
