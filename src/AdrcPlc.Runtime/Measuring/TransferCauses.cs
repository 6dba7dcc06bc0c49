using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Scanning;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Measuring;

/// <param name="Direct">Switches thrown, parameters changed and forces released.</param>
/// <param name="Derived">Wired switches that followed. They only repeat a direct cause, if there is one.</param>
internal sealed record Causes(List<string> Direct, List<string> Derived);

/// <summary>Watches the switches, parameters and forces upstream of a loop's output.</summary>
internal sealed class TransferCauses
{
    private readonly Watch[] _watches;

    public TransferCauses(Loop loop, NameTable names, Scanner scanner)
    {
        var mode = loop.Auto?.BareName is { } name ? names[name] : (Address?)null;
        _watches = [.. new DataFlow(names).Upstream(loop.Op).Reverse().SelectMany(WatchesOn)];

        IEnumerable<Watch> WatchesOn(Element element)
        {
            var block = element as BlockElement;
            var switches = block?.BlockType.Pins.Where(pin => pin.IsInput).Select(pin => new Address(block, pin))
                ?? [new Address(element)];
            foreach (var address in switches.Where(a => a is { Type: DataType.Bool, Element: not Output } && a != mode))
            {
                var cell = scanner.Memory[address];
                var isDerived = element is not Input && !address.IsWritable;
                yield return new(
                    () => cell.Value, value => $"{address} = {Show.Value(value, DataType.Bool)}", isDerived);
            }

            foreach (var parameter in block is null ? [] : scanner.StepOf(block).Tuner.Parameters)
            {
                yield return new(
                    () => parameter.Value, value => $"{element.Name}.{parameter.Pin.Name} = {Show.Number(value)}")
                {
                    MayGlide = parameter.IsWired,
                };
            }

            if (element is Terminal terminal && scanner.ChannelOf(terminal) is var channel)
            {
                yield return new(
                    () => channel.Forced is null ? 0 : 1,
                    value => $"{(value == 0 ? "release" : "force")} {element.Name}");
            }
        }
    }

    /// <summary>What has changed since the last call, or null.</summary>
    public Causes? Poll(long scan)
    {
        Causes? causes = null;
        foreach (var watch in _watches)
        {
            if (watch.Poll(scan) is not { } change)
                continue;
            causes ??= new Causes([], []);
            (watch.IsDerived ? causes.Derived : causes.Direct).Add(change);
        }

        return causes;
    }

    private sealed class Watch(Func<double> read, Func<double, string> describe, bool isDerived = false)
    {
        private double? _last;
        private long _lastChange = long.MinValue;

        public bool IsDerived => isDerived;

        /// <summary>
        /// Gain scheduling changes a parameter in every scan. Only the first of such a run is a retuning.
        /// </summary>
        public bool MayGlide { get; init; }

        public string? Poll(long scan)
        {
            var value = read();
            if (_last is { } last && last.Equals(value))
                return null;

            var isNews = _last is not null && !(MayGlide && _lastChange == scan - 1);
            (_last, _lastChange) = (value, scan);
            return isNews ? describe(value) : null;
        }
    }
}
