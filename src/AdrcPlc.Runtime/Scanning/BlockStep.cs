using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>A block, joined to its cells.</summary>
internal sealed class BlockStep : Step
{
    private readonly BlockType _type;
    private readonly Cell[] _cells;
    private readonly Pins _pins;

    /// <exception cref="SettingException">The block refuses a setting.</exception>
    public BlockStep(BlockElement element, long cycle, ScanClock clock, Func<Pin, Cell> cellOf)
    {
        _type = element.BlockType;
        _cells = [.. _type.Pins.Select(cellOf)];
        _pins = new Pins(Nanoseconds.ToSeconds(cycle * element.Period), clock, declared =>
        {
            var pin = _type.Find(declared.Name)
                ?? throw new InvalidOperationException(
                    $"{_type.Name} must declare the same pins whatever its settings.");
            return new PinWiring(CellOf(pin), element.WireTo(pin) is not null, element.ValueOf(pin)?.Setting);
        });
        Block = _type.Create(_pins);
        Tuner = new Tuner(Block, [.. _pins.Parameters], _type.ErrorOutput is { } error ? CellOf(error) : new Cell());
    }

    public Block Block { get; }

    public Tuner Tuner { get; }

    public Feedback? Feedback => _pins.Applied;

    public IEnumerable<(Pin Pin, AlarmPriority Priority)> Alarms =>
        _pins.Alarms.Select(alarm => (_type.Find(alarm.Name)!, alarm.Priority));

    /// <summary>
    /// With cells of its own, which hold what the file tells of them: also the literals of its instance.
    /// </summary>
    public static BlockStep OnTrial(BlockElement element, long cycle, NameTable names) =>
        new(element, cycle, new ScanClock(), pin => new Cell
        {
            Value = element.WireTo(pin)?.BareName is { } name
                && names.Find(name.Text)?.Element is Signal { Role: not SignalRole.Named } given
                    ? given.Formula.ConstantValue
                    : element.StartValue(pin),
        });

    public Cell CellOf(Pin pin) => _cells[_type.IndexOf(pin)];

    public override void Run()
    {
        Tuner.Update();
        Block.Scan();
    }

    /// <summary>Writes an unwired pin, between two scans.</summary>
    public void Write(Pin pin, double value)
    {
        CellOf(pin).Value = value;
        if (pin.Role == PinRole.Parameter)
            Tuner.IsDue = true;
        foreach (var (name, entry) in _pins.ManualEntries)
            entry.IsWritten |= name == pin.Name;
    }

    /// <summary>Gives what tells the running block of new wires on some pins. That allocates nothing.</summary>
    public Action PrepareRewiring(BlockElement next, IReadOnlyList<Pin> rewired)
    {
        var wired = _pins.Parameters.Where(parameter => IsWired(parameter.Pin.Name)).ToArray();
        var entries = _pins.ManualEntries.Where(each => rewired.Contains(_type.Find(each.Name)))
            .Select(each => (each.Entry, IsWired(each.Name))).ToArray();
        var isFeedbackWired = IsWired(Pins.FeedbackName);
        return () =>
        {
            Tuner.Wired = wired;
            foreach (var parameter in _pins.Parameters)
                parameter.IsWired = Array.IndexOf(wired, parameter) >= 0;
            foreach (var (entry, isWired) in entries)
                entry.Rewire(isWired);
            Feedback?.IsWired = isFeedbackWired;
        };

        bool IsWired(string pin) => next.WireTo(_type.Find(pin)) is not null;
    }
}
