using System.Runtime.InteropServices;
using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>
/// The values of one running diagram. Cells are made when first asked for, which is before the first scan.
/// </summary>
/// <param name="names">What there is.</param>
/// <param name="isRewirable">Gives each pin a cell of its own, so that a running block can be wired anew.</param>
internal sealed class Memory(NameTable names, bool isRewirable)
{
    private readonly Dictionary<Address, Cell> _cells = [];
    private readonly Dictionary<Address, Cell> _previousCells = [];
    private readonly Dictionary<Output, (Cell Applied, Cell PickUp)> _feedbacks = [];
    private readonly CellPool _busy = new(), _quiet = new();
    private readonly List<(Cell Present, Cell Previous)> _remembered = [];

    /// <summary>Scan time, in seconds.</summary>
    public Cell Time { get; } = new();

    public Cell this[Address address]
    {
        get
        {
            if (!_cells.TryGetValue(address, out var cell))
                _cells[address] = cell = CellFor(address);
            return cell;
        }
    }

    public Cell this[Name name] => name.IsPrevious ? Previous(names[name]) : this[names[name]];

    /// <summary>
    /// The value whose cell a pin shares, if its wire is only a name. Such a wire costs the scan nothing.
    /// </summary>
    public Address? SharedWith(Address address) =>
        !isRewirable
        && address.Element is BlockElement block
        && address.Pin != block.BlockType.Feedback
        && block.WireTo(address.Pin)?.BareName is { } name
        && names[name] is { Pin: null or { IsOutput: true } } source
        && source.Element.Zone == block.Zone
            ? source
            : null;

    /// <summary>Asked once for each block.</summary>
    public Cell PickUpOf(BlockElement block) =>
        SharedFeedback(block)?.PickUp ?? (block.BlockType.Feedback is null ? _quiet : _busy).Take(0);

    /// <summary>Before anything has asked for that address.</summary>
    public void Keep(Address address, Cell cell) => _cells.Add(address, cell);

    /// <summary>Null unless a formula reads it through PREV.</summary>
    public Cell? PreviousOf(Address address) => _previousCells.GetValueOrDefault(address);

    /// <summary>One that has no address.</summary>
    public Cell NewCell(double value) => _busy.Take(value);

    public Term Compile(Formula formula) => formula.Build(leaf => new Term(leaf is Name name ? this[name] : Time));

    public Term Compile(Formula? formula, double ifMissing) =>
        formula is null ? Term.Constant(ifMissing) : Compile(formula);

    /// <summary>Keeps this scan's values for PREV in the next.</summary>
    public void Remember()
    {
        foreach (var (present, previous) in CollectionsMarshal.AsSpan(_remembered))
            previous.Value = present.Value;
    }

    /// <summary>Changes what the last scan left, for PREV too.</summary>
    public void Rewrite(Address address, double value)
    {
        this[address].Value = value;
        if (_previousCells.TryGetValue(address, out var previous))
            previous.Value = value;
    }

    private Cell CellFor(Address address)
    {
        if (SharedWith(address) is { } source)
            return this[source];
        if (address is { Element: BlockElement block, Pin.Role: PinRole.Feedback }
            && SharedFeedback(block) is var (applied, _))
        {
            return applied;
        }

        return PoolFor(address.Pin).Take(address.StartValue);
    }

    // The blocks that follow one output are told of it together. A slow block keeps its own pick-up until it runs.
    private (Cell Applied, Cell PickUp)? SharedFeedback(BlockElement block)
    {
        if (isRewirable || block.Period != 1 || block.WireTo(block.BlockType.Feedback)?.BareName is not { } name
            || names[name].Element is not Output output)
        {
            return null;
        }

        if (!_feedbacks.TryGetValue(output, out var feedback))
            _feedbacks[output] = feedback = (NewCell(0), NewCell(0));
        return feedback;
    }

    private CellPool PoolFor(Pin? pin) =>
        pin is { IsSetting: true } or { Role: PinRole.Parameter } or { Name: BlockType.ErrorName } ? _quiet : _busy;

    private Cell Previous(Address address)
    {
        if (!_previousCells.TryGetValue(address, out var cell))
        {
            _previousCells[address] = cell = NewCell((address.Element as Output)?.Initial ?? 0);
            _remembered.Add((this[address], cell));
        }

        return cell;
    }
}
