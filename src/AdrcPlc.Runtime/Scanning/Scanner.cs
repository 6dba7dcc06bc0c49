using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Expressions;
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
    private readonly Dictionary<Element, SlowStep> _slow = [];
    private readonly Dictionary<Zone, FeedbackStep> _feedback = [];

    // Those of plain blocks that have parameters to take. The other blocks see to their own.
    private readonly List<Tuner> _dueTuners = [];
    private readonly InputChannel[] _inputs;
    private readonly Steps _logic;
    private readonly bool _isRewirable;

    /// <param name="diagram">What to run.</param>
    /// <param name="isRewirable">Whether an online change may follow, which costs one copy for each wire.</param>
    /// <param name="kept">The running blocks that an online change takes over.</param>
    /// <param name="clock">The clock that those read.</param>
    public Scanner(
        Diagram diagram, bool isRewirable = false, IEnumerable<(BlockElement, BlockStep)>? kept = null,
        ScanClock? clock = null)
    {
        (Diagram, Clock, _isRewirable) = (diagram, clock ?? new ScanClock(), isRewirable);
        Memory = new Memory(diagram.Names, isRewirable);
        foreach (var (block, step) in kept ?? [])
        {
            _blocks[block] = step;
            foreach (var pin in Address.AllOf(block))
                Memory.Keep(pin, step.CellOf(pin.Pin!));
        }

        // All at once, so that they too lie side by side.
        foreach (var terminal in diagram.Terminals)
        {
            _channels[terminal] = terminal is Input input
                ? new InputChannel(input, Memory)
                : new OutputChannel((Output)terminal, Memory);
        }

        _inputs = [.. _channels.Values.OfType<InputChannel>()];
        _logic = new Steps(Link(Zone.Control));
    }

    public Diagram Diagram { get; }

    public ScanClock Clock { get; }

    public Memory Memory { get; }

    /// <summary>Changes whenever someone has written or forced a value, or a plain block has been retuned.</summary>
    public long Edits { get; private set; }

    public bool RunsPlant => _feedback.ContainsKey(Zone.Plant);

    public Channel ChannelOf(Terminal terminal) => _channels[terminal];

    public InputChannel ChannelOf(Input input) => (InputChannel)_channels[input];

    public OutputChannel ChannelOf(Output output) => (OutputChannel)_channels[output];

    public BlockStep StepOf(BlockElement block) => _blocks[block];

    /// <summary>Null for a block of a plant that does not run.</summary>
    public BlockStep? FindStepOf(BlockElement block) => _blocks.GetValueOrDefault(block);

    public SlowStep? SlowStepOf(Element element) => _slow.GetValueOrDefault(element);

    public FeedbackStep FeedbackOf(Zone zone) => _feedback[zone];

    /// <summary>Where a write lands.</summary>
    public Cell SourceOf(Address address) => address.Element is Input input ? ChannelOf(input).Source : Memory[address];

    /// <summary>Reads the inputs, runs the blocks and writes the outputs.</summary>
    public void Scan(long time, IIoDriver driver)
    {
        Begin(time);
        driver.ReadInputs();
        foreach (var input in _inputs)
            input.Run();
        _logic.Run();
        driver.WriteOutputs();
    }

    /// <summary>What comes before either zone runs.</summary>
    public void Begin(long time)
    {
        (Clock.Now, Memory.Time.Value) = (time, Nanoseconds.ToSeconds(time));
        for (var i = _dueTuners.Count - 1; i >= 0; i--, Edits++)
        {
            _dueTuners[i].Update();
            if (!_dueTuners[i].IsDue)
                _dueTuners.RemoveAt(i);
        }
    }

    /// <summary>Between two scans. The caller has asked <see cref="Address.Refusal"/>.</summary>
    public void Write(Address address, double value)
    {
        Edits++;
        if (address.Element is not BlockElement block)
        {
            SourceOf(address).Value = value;
            return;
        }

        var step = _blocks[block];
        if (step is { IsPlain: true, Tuner.IsDue: false } && address.Pin!.Role == PinRole.Parameter)
            _dueTuners.Add(step.Tuner);
        step.Write(address.Pin!, value);
    }

    /// <summary>Between two scans. With no value, a release.</summary>
    public void Force(Terminal terminal, double? value)
    {
        Edits++;
        _channels[terminal].Forced = value;
    }

    /// <summary>
    /// The steps of one zone: first every <c>uApplied</c>, then the elements in the order of their wires.
    /// </summary>
    public Step[] Link(Zone zone)
    {
        var elements = Diagram.Order.Where(element => element.Zone == zone).ToList();
        var fresh = elements.OfType<BlockElement>().Where(block => !_blocks.ContainsKey(block)).ToList();
        fresh.ForEach(Prepare);
        fresh.ForEach(block => _blocks[block].Build(block, Diagram.Cycle, Clock));
        var steps = elements.SelectMany(Link).ToList();
        return [_feedback[zone] = LinkFeedback(elements.OfType<BlockElement>()), .. steps];
    }

    private void Prepare(BlockElement block)
    {
        var step = _blocks[block] = new BlockStep(
            block, Clock, pin => Memory[new Address(block, pin)], Memory.PickUpOf(block));
        step.IsPlain = !_isRewirable && block.Period == 1 && !step.Tuner.Parameters.Any(each => each.IsWired);
        if (step.IsPlain)
            _dueTuners.Add(step.Tuner);
    }

    private Step[] Link(Element element) => element switch
    {
        BlockElement block => Link(block),
        Output output => [_channels[output]],
        Signal { Formula.IsLiteral: false } signal =>
            [Paced(signal, new Assignments((Memory[new Address(signal)], Memory.Compile(signal.Formula))))],
        _ => [],
    };

    private Step[] Link(BlockElement block)
    {
        (Cell, Term)[] wires =
        [
            .. from wire in block.Wires
               let pin = new Address(block, wire.Pin)
               where !wire.IsFeedback && !wire.Formula.IsLiteral && Memory.SharedWith(pin) is null
               select (Memory[pin], Memory.Compile(wire.Formula)),
        ];
        var step = _blocks[block];
        return wires.Length == 0 ? [Paced(block, step)] : [new Assignments(wires), Paced(block, step)];
    }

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

    private FeedbackStep LinkFeedback(IEnumerable<BlockElement> blocks) =>
        new(new Assignments([.. blocks.SelectMany(FeedbackReadings).DistinctBy(reading => reading.Target)]));

    private IEnumerable<(Cell Target, Term Source)> FeedbackReadings(BlockElement block)
    {
        if (block.BlockType.Feedback is not { } pin)
            return [];
        if (block.WireTo(pin) is not { } wire)
            return [(_blocks[block].PickUp, Term.Constant(0))];

        Cell[] overridden =
        [
            .. Diagram.Names.AddressesIn(wire).Select(address => address.Element).OfType<Output>()
                .Select(output => ChannelOf(output).Overridden),
        ];
        return [(Memory[new Address(block, pin)], Memory.Compile(wire)), (_blocks[block].PickUp, Term.Any(overridden))];
    }
}
