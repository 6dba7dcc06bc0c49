using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>An input or output while it runs.</summary>
internal abstract class Channel : Step
{
    public double? Forced { get; set; }
}

internal sealed class InputChannel(Input input, Memory memory) : Channel
{
    private readonly Cell _cell = memory[new Address(input)];
    private readonly Interval _valid = input.Valid;

    /// <summary>What the operator or the process gave. It goes on beneath a force.</summary>
    public Cell Source { get; } = memory.NewCell(input.Value ?? double.NaN);

    public override void Run() => _cell.Value = Forced ?? (_valid.Excludes(Source.Value) ? double.NaN : Source.Value);
}

internal sealed class OutputChannel(Output output, Memory memory) : Channel
{
    private readonly Cell _cell = memory[new Address(output)];
    private readonly Term _from = memory.Compile(output.From);
    private readonly Interval _range = output.Range;

    /// <summary>A driver sets it to what the process made of it. Any other value is for <see cref="Adopt"/>.</summary>
    public double Value
    {
        get => _cell.Value;
        set => _cell.Value = value;
    }

    /// <summary>
    /// 1 if the present value did not come from the diagram: it was forced, held in place of NaN, or adopted.
    /// </summary>
    public Cell Overridden { get; } = memory.NewCell(0);

    /// <summary>How often the process has had the last word.</summary>
    public long Adoptions { get; private set; }

    /// <summary>Takes what the actuator really holds as the last value, and has the blocks pick up from it.</summary>
    public void Adopt(double value)
    {
        memory.Rewrite(new Address(output), value);
        Overridden.Value = 1;
        Adoptions++;
    }

    public override void Run()
    {
        var wanted = Forced ?? _from.Value;
        var isGood = double.IsFinite(wanted);
        _cell.Value = double.ClampNative(isGood ? wanted : _cell.Value, _range.Min, _range.Max);
        Overridden.IsTrue = Forced is not null || !isGood;
    }
}
