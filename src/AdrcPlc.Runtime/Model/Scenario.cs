using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Model;

/// <param name="Scans">Null where the file gives no duration.</param>
/// <param name="Commands">In the order in which they apply.</param>
/// <param name="Expectations">In the order of the file.</param>
internal sealed record Scenario(long? Scans, IReadOnlyList<Command> Commands, IReadOnlyList<Expectation> Expectations)
{
    public static Scenario None { get; } = new(null, [], []);
}

internal enum Verb
{
    Set,
    Force,
    Release,
}

/// <summary>One thing that an event does, in one scan.</summary>
internal sealed record Command(long Scan, Verb Verb, Address Target, double Value, Place Place)
{
    public override string ToString() => Verb switch
    {
        Verb.Set => $"{Target} = {ShownValue}",
        Verb.Force => $"force {Target} = {ShownValue}",
        _ => $"release {Target}",
    };

    private string ShownValue => Show.Value(Value, Target.Type ?? DataType.Real);
}

/// <summary>A condition that must hold from one scan up to, but not in, another.</summary>
internal sealed record Expectation(Formula That, long FirstScan, long EndScan);
