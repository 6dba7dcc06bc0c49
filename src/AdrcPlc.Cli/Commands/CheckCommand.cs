using System.CommandLine;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands;

internal sealed class CheckCommand(Streams streams)
    : DiagramCommand("check", "List every fault in a diagram, and run nothing.", streams)
{
    protected override ExitStatus Run(ParseResult call)
    {
        var diagram = Load(call);
        string[] counts =
        [
            Show.Count(diagram.Terminals.Count(terminal => terminal is Input), "input"),
            Show.Count(diagram.Terminals.Count(terminal => terminal is Output), "output"),
            Show.Count(diagram.Order.Count(element => element is BlockElement { Zone: Zone.Control }), "block"),
            Show.Count(diagram.Warnings.Count, "warning"),
        ];
        Streams.Output.WriteLine($"{diagram.Title}: OK ({string.Join(", ", counts)})");
        return ExitStatus.Done;
    }
}
