using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Model;

/// <summary>The one namespace that inputs, outputs, blocks and plant share.</summary>
internal sealed class NameTable
{
    private readonly OrderedDictionary<string, Element> _elements = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>In the order of the file.</summary>
    public IReadOnlyList<Element> Elements => _elements.Values;

    /// <summary>For a name that the compiler has checked.</summary>
    public Address this[Name name] => Find(name.Text) ?? throw new KeyNotFoundException(name.Text);

    public void Add(Element element, Diagnostics diagnostics)
    {
        if (!_elements.TryAdd(element.Name, element))
        {
            var first = _elements[element.Name];
            diagnostics.Error(
                element.Place, $"the name {Show.Quote(element.Name)} is taken by {first} at {first.Place}");
        }
    }

    public Address? Find(string text)
    {
        var (name, pin) = Split(text);
        return (_elements.GetValueOrDefault(name), pin) switch
        {
            (BlockElement block, null) => new Address(block, block.BlockType.MainOutput),
            (BlockElement block, _) when block.BlockType.Find(pin) is { IsSetting: false } found =>
                new Address(block, found),
            (FaultyElement faulty, _) => new Address(faulty),
            ({ } element, null) => new Address(element),
            _ => null,
        };
    }

    /// <summary>Like <see cref="Find(string)"/>, and reports a name that is not there.</summary>
    public Address? Find(string text, Place place, Diagnostics diagnostics)
    {
        var address = Find(text);
        if (address is null)
            diagnostics.Error(place, WhyNotFound(text, diagnostics));
        return address;
    }

    /// <summary>What a formula's names stand for, leaving out any that are unknown.</summary>
    public IEnumerable<Address> AddressesIn(Formula formula) =>
        formula.Names.Select(name => Find(name.Text)).OfType<Address>();

    /// <summary>The unit of a formula that only names an input or output, else nothing.</summary>
    public string UnitOf(Formula formula) =>
        formula.BareName is { } name && this[name].Element is Terminal t ? t.Unit : "";

    public string WhyNotFound(string text, Diagnostics diagnostics)
    {
        var (name, pin) = Split(text);
        return _elements.GetValueOrDefault(name) switch
        {
            null when name.ToUpperInvariant() is "YES" or "NO" or "ON" or "OFF" =>
                $"unknown name {Show.Quote(name)}; a BOOL is written true or false",
            null => $"unknown name {Show.Quote(name)}{diagnostics.Suggestion(name, _elements.Keys)}",
            BlockElement block when block.BlockType.Find(pin!) is { } setting =>
                $"'{setting.Name}' is a setting of {block}: it is fixed while the block runs, and is no signal",
            BlockElement block => $"{block} has no pin {Show.Quote(pin!)}"
                + Spelling.SuggestionOrList(pin!, block.BlockType.Pins.Where(p => !p.IsSetting).Select(p => p.Name)),
            var element => $"{element} has no pins; write just '{element.Name}'",
        };
    }

    private static (string Name, string? Pin) Split(string text) =>
        text.IndexOf('.') is >= 0 and var dot ? (text[..dot], text[(dot + 1)..]) : (text, null);
}
