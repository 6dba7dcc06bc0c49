using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.RealTime;

/// <summary>What a diagram needs, and must do without, where a PLC takes the place of its <c>plant</c>.</summary>
internal static class PlcReadiness
{
    public static void Check(Diagram diagram, Diagnostics diagnostics)
    {
        foreach (var terminal in diagram.Terminals.Where(terminal => terminal.Variable is null))
        {
            if (terminal is Input { Value: null })
                diagnostics.Error(terminal.Place, $"{terminal} is only simulated; with a PLC it needs a 'symbol'");
            else if (terminal is Output)
                diagnostics.Warn(terminal.Place, $"{terminal} has no 'symbol', so it does not reach the PLC");
        }
    }

    /// <summary>The scenario less what only a simulation can do, which earns a warning each.</summary>
    public static Scenario ScenarioOf(Diagram diagram, Diagnostics diagnostics)
    {
        var scenario = diagram.Scenario;
        return scenario with
        {
            Commands = [.. scenario.Commands.Where(CanApply)],
            Expectations = [.. scenario.Expectations.Where(CanCheck)],
        };

        bool CanApply(Command command) => command switch
        {
            { Target.Element.Zone: Zone.Plant } => LeaveOut(command.Place, $"'{command}' is for the simulated plant"),
            { Verb: Verb.Set, Target.Element: Input { Variable: not null } } =>
                LeaveOut(command.Place, $"'{command.Target}' belongs to the PLC"),
            _ => true,
        };

        bool CanCheck(Expectation expectation) =>
            diagram.Names.AddressesIn(expectation.That).All(address => address.Element.Zone == Zone.Control)
            || LeaveOut(expectation.That.Place, $"{Show.Quote(expectation.That.Text)} looks into the simulated plant");

        bool LeaveOut(Place place, string reason)
        {
            diagnostics.Warn(place, $"left out with a PLC: {reason}");
            return false;
        }
    }
}
