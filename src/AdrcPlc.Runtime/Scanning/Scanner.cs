using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>
/// A diagram as a flat list of steps over cells. A scan is a pure function of those and of what the driver reads:
/// it is handed its time, and allocates nothing.
/// </summary>
internal sealed class Scanner
{
    private readonly Dictionary<Element, Channel> _channels = [];
    private readonly Dictionary<Element, BlockStep> _blocks = [];
    private readonly Dictionary<Element, FeedbackStep> _feedback = [];
    private readonly Dictionary<Element, SlowStep> _slow = [];
    private readonly Step[] _steps;

    /// <param name="diagram">What to run.</param>
    /// <param name="isRewirable">Whether an online change may follow, which costs one copy for each wire.</param>
    /// <param name="kept">The running blocks that an online change takes over.</param>
    /// <param name="clock">The clock that those read.</param>
    public Scanner(
        Diagram diagram, bool isRewirable = false, IEnumerable<(BlockElement, BlockStep)>? kept = null,
        ScanClock? clock = null)
    {
        (Diagram, Clock) = (diagram, clock ?? new ScanClock());
        Memory = new Memory(diagram.Names, isRewirable);
        foreach (var (block, step) in kept ?? [])
        {
            _blocks[block] = step;
            foreach (var pin in Address.AllOf(block))
                Memory.Keep(pin, step.CellOf(pin.Pin!));
        }

        var logic = Link(Zone.Control);
        var inputs = diagram.Terminals.OfType<Input>()
            .Select(input => _channels[input] = new InputChannel(input, Memory[new Address(input)]));
        _steps = [.. inputs, .. logic];
    }

    public Diagram Diagram { get; }

    public ScanClock Clock { get; }

    public Memory Memory { get; }

    /// <summary>Cells that hold a predecessor's values only until every <c>uApplied</c> has been read once.</summary>
    public List<Cell> Lent { get; } = [];

    public Channel ChannelOf(Terminal terminal) => _channels[terminal];

    public InputChannel ChannelOf(Input input) => (InputChannel)_channels[input];

    public OutputChannel ChannelOf(Output output) => (OutputChannel)_channels[output];

    public BlockStep StepOf(BlockElement block) => _blocks[block];

    public SlowStep? SlowStepOf(Element element) => _slow.GetValueOrDefault(element);

    public FeedbackStep? FeedbackOf(BlockElement block) => _feedback.GetValueOrDefault(block);

    /// <summary>Where a write lands.</summary>
    public Cell SourceOf(Address address) => address.Element is Input input ? ChannelOf(input).Source : Memory[address];

    public void SetTime(long time) => (Clock.Now, Memory.Time.Value) = (time, Nanoseconds.ToSeconds(time));

    /// <summary>Reads the inputs, runs the blocks and writes the outputs.</summary>
    public void Scan(long time, IIoDriver driver)
    {
        SetTime(time);
        driver.ReadInputs();
        Step.RunAll(_steps);
        driver.WriteOutputs();
    }

    /// <summary>Between two scans. The caller has asked <see cref="Address.Refusal"/>.</summary>
    public void Write(Address address, double value)
    {
        if (address.Element is BlockElement block)
            _blocks[block].Write(address.Pin!, value);
        else
            SourceOf(address).Value = value;
    }

    /// <summary>
    /// The steps of one zone: first every <c>uApplied</c>, then the elements in the order of their wires.
    /// </summary>
    public Step[] Link(Zone zone)
    {
        var elements = Diagram.Order.Where(element => element.Zone == zone).ToList();
        var steps = elements.SelectMany(Link).ToList();
        var feedback = elements.OfType<BlockElement>().Select(LinkFeedback).OfType<Step>();
        return [.. feedback, new Clearing(zone == Zone.Control ? Lent : []), .. steps];
    }

    private IEnumerable<Step> Link(Element element) => element switch
    {
        BlockElement block =>
        [
            .. from wire in block.Wires
               let pin = new Address(block, wire.Pin)
               where !wire.IsFeedback && !wire.Formula.IsLiteral && Memory.SharedWith(pin) is null
               select new Assignment(Memory[pin], Memory.Compile(wire.Formula)),
            Paced(block, _blocks[block] = _blocks.GetValueOrDefault(block)
                ?? new BlockStep(block, Diagram.Cycle, Clock, pin => Memory[new Address(block, pin)])),
        ],
        Output output => [_channels[output] = new OutputChannel(output, Memory)],
        Signal { Formula.IsLiteral: false } signal =>
            [Paced(signal, new Assignment(Memory[new Address(signal)], Memory.Compile(signal.Formula)))],
        _ => [],
    };

    private Step Paced(Element element, Step step)
    {
        if (element.Period == 1)
            return step;

        var outputs = Address.AllOf(element).Where(address => address.Pin is { IsOutput: true }).ToList();
        var follower = element is BlockElement { BlockType: { Feedback: not null, MainOutput.Role: PinRole.Output } }
            ? Memory[outputs[0]]
            : null;
        Cell[] increments =
            [.. outputs.Where(each => each.Pin!.Role == PinRole.Increment).Select(each => Memory[each])];
        return _slow[element] = new SlowStep(step, Clock, element.Period * Diagram.Cycle, follower, increments);
    }

    private FeedbackStep? LinkFeedback(BlockElement block)
    {
        var pin = block.BlockType.Feedback;
        if (block.WireTo(pin) is not { } wire)
            return null;

        var outputs = Diagram.Names.AddressesIn(wire).Select(address => address.Element).OfType<Output>();
        return _feedback[block] = new FeedbackStep(
            _blocks[block].Feedback!,
            Memory[new Address(block, pin)],
            Memory.Compile(wire),
            [.. outputs.Select(ChannelOf)]);
    }
}
