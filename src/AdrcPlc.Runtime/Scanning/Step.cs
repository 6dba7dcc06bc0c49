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
    public override void Run()
    {
        var isOverridden = false;
        foreach (var output in outputs)
            isOverridden |= output.IsOverridden;
        feedback.MustPickUp = isOverridden;
        target.Value = source();
    }
}
