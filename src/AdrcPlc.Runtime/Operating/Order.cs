using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.RealTime;

namespace AdrcPlc.Runtime.Operating;

/// <summary>Something that is made ready beside the scan, and that the scan applies as it starts.</summary>
internal abstract class Order
{
    /// <summary>It must not allocate, throw or wait.</summary>
    public abstract void Apply(LiveRun run);
}

/// <summary>The caller has asked <see cref="Address.Refusal"/>.</summary>
internal sealed class WriteOrder(Address address, double value) : Order
{
    public double Former { get; private set; }

    /// <summary>The block would not take this value together with its other parameters.</summary>
    public bool IsRefused { get; private set; }

    public override void Apply(LiveRun run)
    {
        var scanner = run.Execution.Scanner;
        var source = scanner.SourceOf(address);
        Former = source.Value;
        if (address is { Element: BlockElement block, Pin.Role: PinRole.Parameter })
            IsRefused = !scanner.StepOf(block).Tuner.TryWrite(source, value);
        else
            scanner.Write(address, value);
    }
}

/// <summary>With no value, a release.</summary>
internal sealed class ForceOrder(Terminal terminal, double? value) : Order
{
    public double Former { get; private set; }

    public bool WasForced { get; private set; }

    public override void Apply(LiveRun run)
    {
        var scanner = run.Execution.Scanner;
        var channel = scanner.ChannelOf(terminal);
        (Former, WasForced) = (scanner.Memory[new Address(terminal)].Value, channel.Forced is not null);
        scanner.Force(terminal, value);
    }
}
