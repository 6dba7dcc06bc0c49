using System.CommandLine;
using System.IO.Enumeration;
using AdrcPlc.Ads;
using AdrcPlc.Cli.Results;
using AdrcPlc.Hmi.Reporting;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands.Ads;

internal sealed class AdsSymbolsCommand(Streams streams) : TargetCommand(
    "symbols", "List the PLC's variables, or those whose names hold a pattern.", streams, "[PATTERN]", most: 1)
{
    protected override void Run(ParseResult call, AdsSettings settings, string[] arguments)
    {
        using var client = Connect(settings, out _);
        var pattern = $"*{arguments.FirstOrDefault()}*";
        List<Row> rows =
        [
            .. from symbol in client.ListSymbols()
               where FileSystemName.MatchesSimpleExpression(pattern, symbol.Name)
               orderby symbol.Name.ToUpperInvariant()
               select new Row(
                   Show.OneLine(symbol.Name), Show.OneLine(symbol.TypeName), Show.Count(symbol.Size),
                   Show.OneLine(symbol.Comment)),
        ];
        var title = $"{Show.Count(rows.Count, "symbol")} in {settings}";
        TextTable.Write(new Table(title, ["name", "type", "bytes", "comment"], rows), Streams.Output);
    }
}
