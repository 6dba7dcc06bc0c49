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

    public static Scenario ScenarioOf(Diagram diagram, Diagnostics diagnostics) =>
        diagram.Scenario.WithoutPlant(diagram.Names, "the PLC", input => input.Variable is not null, diagnostics);
}
