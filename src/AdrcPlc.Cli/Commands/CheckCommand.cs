using System.CommandLine;
using AdrcPlc.Ads.Client;
using AdrcPlc.Ads.Driver;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.RealTime;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands;

internal sealed class CheckCommand : DiagramCommand
{
    private readonly Option<bool> _online =
        new("--online") { Description = "Also check every symbol against the PLC. Nothing is written." };

    public CheckCommand(Streams streams)
        : base("check", "List every fault in a diagram, and run nothing.", streams) => Add(_online);

    protected override ExitStatus Run(ParseResult call)
    {
        var diagram = Load(call);
        var diagnostics = new Diagnostics();
        var online = call.GetValue(_online) ? CheckOnline(diagram, diagnostics) : null;
        diagnostics.Report(Streams);
        string[] counts =
        [
            Show.Count(diagram.Terminals.Count(terminal => terminal is Input), "input"),
            Show.Count(diagram.Terminals.Count(terminal => terminal is Output), "output"),
            Show.Count(diagram.Order.Count(element => element is BlockElement { Zone: Zone.Control }), "block"),
            Show.Count(diagram.Warnings.Count + diagnostics.Warnings.Count, "warning"),
        ];
        Streams.Output.WriteLine($"{diagram.Title}: OK ({string.Join(", ", counts)})");
        if (online is not null)
            Streams.Output.WriteLine(online);
        return ExitStatus.Done;
    }

    private static string CheckOnline(Diagram diagram, Diagnostics diagnostics)
    {
        var map = IoMap.Of(diagram);
        PlcReadiness.Check(diagram, diagnostics);
        using var client = new AdsClient(map.Settings);
        var state = client.Connect().State;
        var symbols = map.Check(client, diagnostics);
        return $"PLC {map.Settings}: OK (in {state.Word()}, {Show.Count(symbols.Count, "symbol")} checked)";
    }
}
