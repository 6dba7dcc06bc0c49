using System.CommandLine;
using AdrcPlc.Blocks;
using AdrcPlc.Cli.Results;
using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands;

internal sealed class BlocksCommand : Command
{
    private readonly Argument<string?> _type =
        new("TYPE") { Description = "A block type, such as Adrc.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> _markdown = new("--markdown") { Description = "Print the reference as Markdown." };

    public BlocksCommand(Streams streams)
        : base("blocks", "List the block types, or the pins of one.")
    {
        Add(_type);
        Add(_markdown);
        SetAction(call => Run(call.GetValue(_type), call.GetValue(_markdown), streams.Output));
    }

    private static void Run(string? name, bool asMarkdown, TextWriter output)
    {
        var types = name is null ? StandardBlocks.Catalog.Types : [Find(name)];
        if (asMarkdown)
        {
            BlockReference.WriteMarkdown(types, output);
        }
        else
        {
            TextTable.Write(
                name is null ? BlockReference.Overview(types) : BlockReference.PinsOf(types.Single()), output);
        }
    }

    private static BlockType Find(string name) =>
        StandardBlocks.Catalog.Find(name) ?? throw new CommandException(
            $"there is no block type {Show.Quote(name)}"
            + Spelling.SuggestionOrList(name, StandardBlocks.Catalog.Types.Select(type => type.Name)));
}
