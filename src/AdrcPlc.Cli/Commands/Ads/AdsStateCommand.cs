using System.CommandLine;
using AdrcPlc.Ads;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands.Ads;

internal sealed class AdsStateCommand(Streams streams)
    : TargetCommand("state", "Tell whether TwinCAT and its PLC run, or why they cannot be reached.", streams)
{
    protected override void Run(ParseResult call, AdsSettings settings, string[] arguments)
    {
        using var client = Connect(settings, out var status);
        Streams.Output.WriteLine($"TwinCAT {settings.NetId}: {client.ReadSystemState()?.Word() ?? "does not tell"}");
        Streams.Output.WriteLine($"PLC on port {settings.Port}: {status.State.Word()}");
        Streams.Output.WriteLine($"Runtime: {Show.OneLine(client.ReadDevice())}");
    }
}
