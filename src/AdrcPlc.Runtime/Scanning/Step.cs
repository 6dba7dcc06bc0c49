using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Expressions;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>One instruction of a scan.</summary>
internal abstract class Step
{
    public abstract void Run();
}

/// <summary>
/// Steps in order. A block that needs no looking after is called as it is, which saves a trip to memory.
/// </summary>
internal sealed class Steps(IEnumerable<Step> steps)
{
    private readonly (Block? Block, Step Step)[] _steps =
        [.. steps.Select(step => (step is BlockStep { IsPlain: true } plain ? plain.Block : null, step))];

    public void Run()
    {
        foreach (var (block, step) in _steps)
        {
            if (block is not null)
                block.Scan();
            else
                step.Run();
        }
    }
}

/// <summary>Done in order.</summary>
internal sealed class Assignments(params (Cell Target, Term Source)[] assignments) : Step
{
    public override void Run()
    {
        foreach (var (target, source) in assignments)
            target.Value = source.Value;
    }
}
