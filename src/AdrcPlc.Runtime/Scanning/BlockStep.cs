using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>A block, joined to its cells.</summary>
internal sealed class BlockStep : Step
{
    private readonly BlockType _type;
    private readonly Cell[] _cells;
    private (string Name, ManualEntry Entry)[] _entries = [];
    private (string Name, AlarmPriority Priority)[] _alarms = [];

    /// <summary>All but the block itself, which comes with <see cref="Build"/>.</summary>
    public BlockStep(BlockElement element, ScanClock clock, Func<Pin, Cell> cellOf, Cell pickUp)
    {
        (_type, PickUp) = (element.BlockType, pickUp);
        _cells = [.. _type.Pins.Select(cellOf)];
        var parameters = _type.Pins.Where(pin => pin.Role == PinRole.Parameter)
            .Select(pin => new Parameter(pin, CellOf(pin), element.WireTo(pin) is not null));
        Tuner = new Tuner(this, [.. parameters], _type.ErrorOutput is { } error ? CellOf(error) : new Cell(), clock);
    }

    /// <summary>
    /// Whether the scan calls the block itself, and sees to its parameters only when they are written.
    /// </summary>
    public bool IsPlain { get; set; }

    /// <summary>Not 0 in a scan in which the block must pick up.</summary>
    public Cell PickUp { get; }

    public Block Block { get; private set; } = null!;

    public Tuner Tuner { get; }

    public Feedback? Feedback { get; private set; }

    public IEnumerable<(Pin Pin, AlarmPriority Priority)> Alarms =>
        _alarms.Select(alarm => (_type.Find(alarm.Name)!, alarm.Priority));

    /// <summary>
    /// With cells of its own, which hold what the file tells of them: also the literals of its instance.
    /// </summary>
    public static BlockStep OnTrial(BlockElement element, long cycle, NameTable names) =>
        new BlockStep(element, new ScanClock(), pin => new Cell
        {
            Value = element.WireTo(pin)?.BareName is { } name
                && names.Find(name.Text)?.Element is Signal { Role: not SignalRole.Named } given
                    ? given.Formula.ConstantValue
                    : element.StartValue(pin),
        },
        new Cell()).Build(element, cycle, new ScanClock());

    /// <summary>
    /// A step of its own, so that a scanner can make all its blocks in a row. They then lie side by side in memory,
    /// with nothing between them that a scan does not need.
    /// </summary>
    /// <exception cref="SettingException">The block refuses a setting.</exception>
    public BlockStep Build(BlockElement element, long cycle, ScanClock clock)
    {
        var pins = new Pins(Nanoseconds.ToSeconds(cycle * element.Period), clock, PickUp, declared =>
        {
            var pin = _type.Find(declared.Name)
                ?? throw new InvalidOperationException(
                    $"{_type.Name} must declare the same pins whatever its settings.");
            return new PinWiring(
                CellOf(pin), element.WireTo(pin) is not null, element.ValueOf(pin)?.Setting,
                Array.Find(Tuner.Parameters, parameter => parameter.Pin == pin));
        });
        Block = _type.Create(pins);
        (Feedback, _entries, _alarms) = (pins.Applied, [.. pins.ManualEntries], [.. pins.Alarms]);
        return this;
    }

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
        foreach (var (name, entry) in _entries)
            entry.IsWritten |= name == pin.Name;
    }

    /// <summary>Gives what tells the running block of new wires on some pins. That allocates nothing.</summary>
    public Action PrepareRewiring(BlockElement next, IReadOnlyList<Pin> rewired)
    {
        var wired = Tuner.Parameters.Where(parameter => IsWired(parameter.Pin.Name)).ToArray();
        var entries = _entries.Where(each => rewired.Contains(_type.Find(each.Name)))
            .Select(each => (each.Entry, IsWired(each.Name))).ToArray();
        var isFeedbackWired = IsWired(Pins.FeedbackName);
        return () =>
        {
            Tuner.Wired = wired;
            foreach (var parameter in Tuner.Parameters)
                parameter.IsWired = Array.IndexOf(wired, parameter) >= 0;
            foreach (var (entry, isWired) in entries)
                entry.Rewire(isWired);
            Feedback?.IsWired = isFeedbackWired;
        };

        bool IsWired(string pin) => next.WireTo(_type.Find(pin)) is not null;
    }
}
