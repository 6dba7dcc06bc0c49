using System.CommandLine;
using AdrcPlc.Ads;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands.Ads;

internal sealed class AdsWriteCommand(Streams streams) : TargetCommand(
    "write", "Write one number or BOOL, at once and with no ramp.", streams, "SYMBOL VALUE", fewest: 2, most: 2)
{
    protected override void Run(ParseResult call, AdsSettings settings, string[] arguments)
    {
        using var client = Connect(settings, out _);
        var symbol = Find(client, arguments[0]);
        var what = $"{Show.Quote(symbol.Name)} is {Show.Quote(symbol.TypeName)}";
        var type = symbol.Scalar ?? throw new CommandException($"{what}; only a number or a BOOL can be written");
        var bits = type.Parse(arguments[1])
            ?? throw new CommandException($"{what}, which takes {type.Values}, not {Show.Quote(arguments[1])}");

        var former = new PacketReader(client.ReadValue(symbol)).Bits(type.Size);
        client.WriteValue(symbol, new PacketWriter().Bits(bits, type.Size).Written.ToArray());
        Streams.Output.WriteLine($"{Show.OneLine(symbol.Name)}: {type.Format(former)} -> {type.Format(bits)}");
    }
}
