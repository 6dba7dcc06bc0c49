using System.CommandLine;
using AdrcPlc.Ads;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands.Ads;

internal sealed class AdsReadCommand(Streams streams) : TargetCommand(
    "read", "Print variables' values, one a line.", streams, "SYMBOL...", fewest: 1, most: int.MaxValue)
{
    protected override void Run(ParseResult call, AdsSettings settings, string[] arguments)
    {
        using var client = Connect(settings, out var status);
        if (status.State != AdsState.Run)
            Streams.Log.Warning($"adrcplc: warning: the PLC is in {status.State.Word()}, so its values stand still");
        foreach (var symbol in Array.ConvertAll(arguments, name => Find(client, name)))
            Streams.Output.WriteLine(Format(symbol, client.ReadValue(symbol)));
    }

    private static string Format(SymbolInfo symbol, byte[] value) =>
        symbol.Scalar is { } type ? type.Format(new PacketReader(value).Bits(type.Size))
        : symbol.IsString ? Show.OneLine(new PacketReader(value).Text(value.Length))
        : Convert.ToHexStringLower(value);
}
