using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>A block, joined to its cells.</summary>
internal sealed class BlockStep : Step
{
    private readonly Func<Pin, Cell> _cellOf;
    private readonly Pins _pins;

    /// <exception cref="SettingException">The block refuses a setting.</exception>
    public BlockStep(BlockElement element, long cycle, Func<Pin, Cell> cellOf)
    {
        var type = element.BlockType;
        var cells = new Cell?[type.Pins.Count];
        _cellOf = pin => cells[type.IndexOf(pin)] ??= cellOf(pin);
        _pins = new Pins(Nanoseconds.ToSeconds(cycle), declared =>
        {
            var pin = type.Find(declared.Name)
                ?? throw new InvalidOperationException(
                    $"{type.Name} must declare the same pins whatever its settings.");
            return new PinWiring(_cellOf(pin), element.WireTo(pin) is not null, element.ValueOf(pin)?.Setting);
        });
        Block = type.Create(_pins);
        Tuner = new Tuner(Block, [.. _pins.Parameters], type.ErrorOutput is { } error ? _cellOf(error) : new Cell());
    }

    public Block Block { get; }

    public Tuner Tuner { get; }

    public Feedback? Feedback => _pins.Applied;

    public override void Run()
    {
        Tuner.Update();
        Block.Scan();
    }

    /// <summary>Writes an unwired pin, between two scans.</summary>
    public void Write(Pin pin, double value)
    {
        _cellOf(pin).Value = value;
        if (pin.Role == PinRole.Parameter)
            Tuner.IsDue = true;
        foreach (var (name, entry) in _pins.ManualEntries)
            entry.IsWritten |= name == pin.Name;
    }
}
