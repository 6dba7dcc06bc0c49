using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Model;

/// <summary>One value of a diagram: an input, an output, a named signal, or a pin of a block.</summary>
internal readonly record struct Address(Element Element, Pin? Pin = null)
{
    /// <summary>Null only in a diagram that has faults.</summary>
    public DataType? Type => Pin?.Type ?? Element.Type;

    /// <summary>Whether only a scenario or an operator changes it.</summary>
    public bool IsWritable => WhyNotWritable is null;

    public string? WhyNotWritable => Element switch
    {
        Output => "it is an output; use 'force'",
        Input { Simulated: not null } => "it is simulated; use 'force'",
        Input { Value: null } => "it has no 'value'; use 'force'",
        Signal { Formula.IsLiteral: false } => "it is computed from an expression",
        BlockElement when Pin!.IsOutput => "it is an output of its block",
        BlockElement block when block.WireTo(Pin) is { } wire => $"it is wired to {Show.Quote(wire.Text)}",
        _ => null,
    };

    /// <summary>Why a scenario or an operator may not write this value here, or null.</summary>
    public string? Refusal(double value, DataType type) => WhyNotWritable ?? this switch
    {
        { Type: { } own } when own != type => $"it is a {Show.Type(own)}, not a {Show.Type(type)}",
        { Pin.Range: { } range } when !range.Contains(value) => $"it must be {range}, not {Show.Number(value)}",
        { Element: Input input } when input.Range.Excludes(value) =>
            $"{Show.Number(value)} is outside its range of {input.Range}",
        _ => null,
    };

    public override string ToString() => Pin is null ? Element.Name : $"{Element.Name}.{Pin.Name}";
}
