using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Scanning;
using AdrcPlc.Runtime.Simulating;

namespace AdrcPlc.Runtime.Measuring;

/// <summary>What a run says of its loops and blocks. Memory does not grow with the length of the run.</summary>
internal sealed class RunFigures : IScanObserver
{
    private readonly ILookup<long, Command> _commands;
    private readonly LoopMeter[] _loops;
    private readonly (BlockElement Block, Cell Error)[] _errorOutputs;
    private readonly OrderedDictionary<BlockElement, long> _firstRefusals = [];

    public RunFigures(Diagram diagram, Scanner scanner)
    {
        _commands = diagram.Scenario.Commands.ToLookup(command => command.Scan);
        _loops = [.. diagram.Loops.Select(loop => new LoopMeter(loop, diagram.Names, scanner))];
        _errorOutputs =
        [
            .. from block in diagram.Order.OfType<BlockElement>()
               where block.BlockType.ErrorOutput is not null
               select (block, scanner.Memory[new Address(block, block.BlockType.ErrorOutput)]),
        ];
    }

    public IReadOnlyList<LoopMeter> Loops => _loops;

    /// <summary>Each block that has refused its parameters, and the scan in which it first did.</summary>
    public IReadOnlyDictionary<BlockElement, long> Refusals => _firstRefusals;

    public void Observe(long scan)
    {
        var commands = _commands.Contains(scan) ? _commands[scan] : null;
        foreach (var loop in _loops)
            loop.Observe(scan, commands);
        foreach (var (block, error) in _errorOutputs)
        {
            if (error.Value != 0)
                _firstRefusals.TryAdd(block, scan);
        }
    }
}
