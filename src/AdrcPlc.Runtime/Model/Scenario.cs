using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Model;

/// <param name="Scans">Null where the file gives no duration.</param>
/// <param name="Commands">In the order in which they apply.</param>
/// <param name="Expectations">In the order of the file.</param>
internal sealed record Scenario(long? Scans, IReadOnlyList<Command> Commands, IReadOnlyList<Expectation> Expectations)
{
    public static Scenario None { get; } = new(null, [], []);

    /// <summary>For one that has no duration of its own.</summary>
    public Scenario EndingAt(long scans) => this with
    {
        Scans = scans,
        Expectations =
            [.. Expectations.Select(each => each.EndScan == long.MaxValue ? each with { EndScan = scans } : each)],
    };

    /// <summary>For a run in which something else feeds inputs. Each thing that is left out earns a warning.</summary>
    public Scenario WithoutPlant(NameTable names, string source, Func<Input, bool> isFed, Diagnostics diagnostics)
    {
        return this with { Commands = [.. Commands.Where(CanApply)], Expectations = [.. Expectations.Where(CanCheck)] };

        bool CanApply(Command command) => command switch
        {
            { Target.Element.Zone: Zone.Plant } => LeaveOut(command.Place, $"'{command}' is for the simulated plant"),
            { Verb: Verb.Set, Target.Element: Input input } when isFed(input) =>
                LeaveOut(command.Place, $"'{command.Target}' comes from there"),
            _ => true,
        };

        bool CanCheck(Expectation expectation) =>
            names.AddressesIn(expectation.That).All(address => address.Element.Zone == Zone.Control)
            || LeaveOut(expectation.That.Place, $"{Show.Quote(expectation.That.Text)} looks into the simulated plant");

        bool LeaveOut(Place place, string reason)
        {
            diagnostics.Warn(place, $"left out with {source}: {reason}");
            return false;
        }
    }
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
