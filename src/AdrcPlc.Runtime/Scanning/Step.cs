using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Expressions;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>One instruction of a scan.</summary>
internal abstract class Step
{
    public static void RunAll(ReadOnlySpan<Step> steps)
    {
        foreach (var step in steps)
            step.Run();
    }

    public abstract void Run();
}

internal sealed class Assignment(Cell target, Term source) : Step
{
    public override void Run() => target.Value = source();
}

/// <summary>Reads <c>uApplied</c> before any block has run, and so before any output has changed.</summary>
internal sealed class FeedbackStep(Feedback feedback, Cell target, Term source, OutputChannel[] outputs) : Step
{
    /// <summary>Has the block pick up in the next scan, whatever the outputs say.</summary>
    public bool IsDisturbed { get; set; }

    public override void Run()
    {
        var isOverridden = IsDisturbed;
        IsDisturbed = false;
        foreach (var output in outputs)
            isOverridden |= output.IsOverridden;
        feedback.MustPickUp = isOverridden;
        target.Value = source();
    }
}

/// <summary>Sets cells to 0, once.</summary>
internal sealed class Clearing(List<Cell> cells) : Step
{
    public override void Run()
    {
        foreach (var cell in cells)
            cell.Value = 0;
        cells.Clear();
    }
}
