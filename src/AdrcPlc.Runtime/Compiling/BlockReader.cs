using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Compiling;

/// <summary>Reads the entries of <c>blocks</c> and <c>plant</c>.</summary>
internal sealed class BlockReader(BlockCatalog catalog, long? cycle, Diagnostics diagnostics)
{
    private readonly string[] _typeNames = [.. catalog.Types.Select(type => type.Name)];
    private long _delayCycles;

    public Element Read(Field field, Zone zone) =>
        (field.IsMapping ? (Element?)ReadBlock(field, zone) : ReadSignal(field, zone))
        ?? new FaultyElement(field.Key, field.KeyPlace, zone);

    private static Signal? ReadSignal(Field field, Zone zone) =>
        field.Formula() is { } formula ? new Signal(field.Key, field.KeyPlace, zone, formula) : null;

    private BlockElement? ReadBlock(Field field, Zone zone)
    {
        var errors = diagnostics.ErrorCount;
        var keys = field.Section($"block {Show.Quote(field.Key)}")!;
        if (ReadType(keys) is not { } type)
            return null;

        keys.Allow(type.Keys, "pin");
        List<PinValue> values = [];
        foreach (var pin in type.Pins.Where(pin => !pin.IsOutput))
        {
            var given = pin.Default is null ? keys.Required(pin.Name, pin.Help) : keys[pin.Name];
            if (given is not null)
            {
                values.Add(
                    pin.IsSetting ? new(pin, given.Place, Setting: ReadSetting(pin, given)) : ReadInput(pin, given));
            }
        }

        return new BlockElement(field.Key, field.KeyPlace, zone, type, values)
        {
            IsSound = diagnostics.ErrorCount == errors,
        };
    }

    private BlockType? ReadType(Section keys)
    {
        var field = keys.Required(
            BlockType.TypeKey, "such as Adrc or Limiter; is the block's name spelt as elsewhere?");
        if (field?.Text() is not { } name)
            return null;

        var type = catalog.Find(name);
        if (type is null)
            field.Error($"there is no block type {Show.Quote(name)}{Spelling.SuggestionOrList(name, _typeNames)}");
        return type;
    }

    private static PinValue ReadInput(Pin pin, Field field)
    {
        var formula = field.Formula();
        if (formula is { IsConstant: true } && pin.Range is { } range)
            field.Real(range.Contains, range.ToString());
        return new PinValue(pin, field.Place, formula);
    }

    private double[] ReadSetting(Pin pin, Field field) => pin.Role switch
    {
        PinRole.IntegerSetting =>
            [field.Real(value => double.IsInteger(value) && pin.Range!.Contains(value), $"a whole number {pin.Range}")
                ?? 0],
        PinRole.ChoiceSetting => [field.Choice(pin.Choices) ?? 0],
        PinRole.DelaySetting => [ReadDelay(field)],
        _ => ReadList(field),
    };

    private long ReadDelay(Field field)
    {
        if (field.Time() is not { } time || cycle is not { } period)
            return 0;

        var cycles = (time + (period / 2)) / period;
        if (cycles > Limits.DelayCycles)
        {
            field.Error(
                $"{Show.Quote(field.Key)} is {Show.Count(cycles)} cycles; "
                + $"the limit is {Show.Count(Limits.DelayCycles)}");
        }
        else if ((_delayCycles += cycles) > Limits.DelayCyclesInAll)
        {
            field.Error($"the diagram's delays add up to more than {Show.Count(Limits.DelayCyclesInAll)} cycles");
        }

        return cycles;
    }

    private static double[] ReadList(Field field)
    {
        var items = field.Items();
        if (items.Count == 0)
            field.Error($"{Show.Quote(field.Key)} needs at least one number");
        return [.. items.Select(item => item.Finite() ?? 0)];
    }
}
