using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Compiling;

/// <summary>Warns where a block is not told what the actuator really got.</summary>
internal static class FeedbackAdvice
{
    private const string PassedOnPin = "in";

    public static void Give(NameTable names, Diagnostics diagnostics)
    {
        var drivenOutput = DrivenOutputs(names);
        foreach (var block in names.Elements.OfType<BlockElement>()
            .Where(block => block is { Zone: Zone.Control, IsSound: true }))
        {
            if (block.BlockType.Feedback is not { } pin)
                continue;

            if (block.WireTo(pin) is { } wire)
            {
                var sources = names.AddressesIn(wire).Where(a => a.Pin is not { IsInput: true }).Select(a => a.Element)
                    .ToList();
                if (!sources.Exists(source => source is Terminal)
                    && sources.Find(drivenOutput.ContainsKey) is { } source)
                {
                    diagnostics.Warn(
                        wire.Place,
                        $"{block}: '{pin.Name}' names {source}, which reads 0 in the first scan and knows of no force "
                        + $"or read-back; name {drivenOutput[source]}");
                }
            }
            else if (pin.ExpectsWire)
            {
                var remedy = drivenOutput.TryGetValue(block, out var output)
                    ? $"{output}"
                    : "the output that it drives";
                diagnostics.Warn(
                    block.PlaceOf(pin.Name),
                    $"{block}: '{pin.Name}' is unwired, so the block cannot follow the actuator and may wind up or "
                    + $"make it jump; wire it to {remedy}");
            }
        }
    }

    // Walks back from each output through what only passes a value on: named signals, stations and limiters.
    // It ends at a controller, so that a cascade may name the inner setpoint, for which no output would do.
    private static Dictionary<Element, Output> DrivenOutputs(NameTable names)
    {
        Dictionary<Element, Output> driven = [];
        var pending = new Queue<(Element Element, Output Output)>(
            names.Elements.OfType<Output>().Select(o => ((Element)o, o)));
        while (pending.TryDequeue(out var next))
        {
            var sources = next.Element.Wires
                .Where(wire => next.Element is not BlockElement block
                    || (block.BlockType.Feedback is not null && wire.Pin!.Name == PassedOnPin))
                .SelectMany(wire => names.AddressesIn(wire.Formula))
                .Where(source => source is { Type: DataType.Real, Element: Signal or BlockElement });
            foreach (var source in sources.Where(source => driven.TryAdd(source.Element, next.Output)))
                pending.Enqueue((source.Element, next.Output));
        }

        return driven;
    }
}
