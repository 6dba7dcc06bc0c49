namespace AdrcPlc.Runtime.Scanning;

/// <summary>Reads every <c>uApplied</c> before any block has run, and so before any output has changed.</summary>
/// <param name="readings">For each block, that pin and whether it must pick up.</param>
internal sealed class FeedbackStep(Assignments readings) : Step
{
    /// <summary>For one scan after an online change: the pick-ups that are due whatever the outputs say.</summary>
    public List<Cell> Disturbed { get; } = [];

    /// <summary>
    /// Likewise: the outputs of new blocks, which hold their predecessors' values until they have been read.
    /// </summary>
    public List<Cell> Lent { get; } = [];

    public override void Run()
    {
        readings.Run();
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
