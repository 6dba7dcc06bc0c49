using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>An input or output while it runs.</summary>
internal abstract class Channel : Step
{
    public double? Forced { get; set; }
}

internal sealed class InputChannel(Input input, Cell cell) : Channel
{
    private readonly Interval _valid = input.Valid;

    /// <summary>What the operator or the process gave. It goes on beneath a force.</summary>
    public Cell Source { get; } = new() { Value = input.Value ?? double.NaN };

    public override void Run() => cell.Value = Forced ?? (_valid.Excludes(Source.Value) ? double.NaN : Source.Value);
}

internal sealed class OutputChannel(Output output, Cell cell, Term from) : Channel
{
    private readonly Interval _range = output.Range;

    /// <summary>
    /// Whether the present value did not come from the diagram: it was forced, or held in place of NaN.
    /// </summary>
    public bool IsOverridden { get; private set; }

    public override void Run()
    {
        var wanted = Forced ?? from();
        var isGood = double.IsFinite(wanted);
        cell.Value = Math.Clamp(isGood ? wanted : cell.Value, _range.Min, _range.Max);
        IsOverridden = Forced is not null || !isGood;
    }
}
