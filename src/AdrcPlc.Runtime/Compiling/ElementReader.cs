using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Compiling;

/// <summary>
/// Where a block stands: its side of the diagram, its instance, and how many scans it takes to come round.
/// </summary>
internal sealed record Site(Zone Zone, Scope? Scope = null, long Period = 1)
{
    public string NameOf(Field field) => Scope?.FullName(field.Key) ?? field.Key;
}

/// <summary>Declares the entries of <c>blocks</c> and <c>plant</c>, and writes out each instance of a type.</summary>
internal sealed class ElementReader(
    NameTable names, BlockCatalog catalog, TypeLibrary types, long? cycle, Diagnostics diagnostics)
{
    private readonly BlockReader _blocks = new(cycle, diagnostics);
    private bool _isTrial;

    /// <summary>The loops of the instances, still to be read.</summary>
    public List<(Field Field, Scope Scope)> Loops { get; } = [];

    public static bool HasAName(Field field, Diagnostics diagnostics)
    {
        var reason = Lexer.WhyNoName(field.Key);
        if (reason is not null)
            diagnostics.Error(field.KeyPlace, $"{Show.Quote(field.Key)} cannot be a name: {reason}");
        return reason is null;
    }

    public void Declare(Field field, Site site)
    {
        if (!HasAName(field, diagnostics))
            return;

        var name = site.NameOf(field);
        if (!field.IsMapping)
        {
            Add(SignalOf(field, site, SignalRole.Named), field, site);
            return;
        }

        var kind = types.Find(field.Peek(BlockType.TypeKey) ?? "") is null ? "block" : "instance";
        var keys = field.Section($"{kind} {Show.Quote(name)}")!;
        var typeField = keys.Required(
            BlockType.TypeKey, "such as Adrc or Limiter; is the block's name spelt as elsewhere?");
        var typeName = typeField?.Text();
        var own = site with { Period = ReadPeriod(keys[BlockType.CycleKey], site) };
        if (typeName is not null && types.Find(typeName) is { } userType && !_isTrial)
        {
            Instantiate(userType, field, keys, own);
            return;
        }

        var type = typeName is null ? null : catalog.Find(typeName);
        if (typeName is not null && type is null && types.Find(typeName) is null)
        {
            var known = catalog.Types.Select(each => each.Name).Concat(types.All.Select(each => each.Name));
            typeField!.Error(
                $"there is no block type {Show.Quote(typeName)}{Spelling.SuggestionOrList(typeName, known)}");
        }

        Add(type is null ? null : _blocks.Read(type, name, field.KeyPlace, keys, own), field, own);
    }

    /// <summary>Writes out a type that nothing uses, for its faults alone. Its pins may then be anything.</summary>
    public void Try(UserType type)
    {
        _isTrial = true;
        var scope = new Scope(new Instance(type.Name, type.Place, Zone.Control, type.Name));
        foreach (var pin in type.Inputs)
            scope.Pins[pin.Key] = null;
        WriteOut(type, new Site(Zone.Control, scope));
    }

    private void Instantiate(UserType type, Field field, Section keys, Site site)
    {
        type.IsUsed = true;
        var scope = new Scope(new Instance(site.NameOf(field), field.KeyPlace, site.Zone, type.Name)
        {
            Owner = site.Scope?.Instance,
            Period = site.Period,
        });
        keys.Allow(type.InstanceKeys, "pin");
        foreach (var pin in type.Inputs)
            scope.Pins[pin.Key] = pin.IsNull ? keys.Required(pin.Key) : keys[pin.Key] ?? pin.Within(scope);
        WriteOut(type, site with { Scope = scope });
    }

    private void WriteOut(UserType type, Site site)
    {
        var (scope, outer) = (site.Scope!, diagnostics.Context);
        names.Add(scope.Instance, diagnostics);
        diagnostics.Context = scope.Instance.Name;
        foreach (var block in type.Blocks)
            Declare(block.Within(scope), site);
        foreach (var output in type.Outputs.Where(output => HasAName(output, diagnostics)))
            DeclareOutput(output.Within(scope), site);

        // Last, since only now is it known which pins have gone into settings.
        foreach (var pin in type.Inputs.Where(pin => !scope.Words.Contains(pin.Key)))
        {
            var given = scope.Pins[pin.Key];
            var role = scope.IsFixed(pin.Key) ? SignalRole.Setting : SignalRole.InstanceInput;
            var signal = given?.Formula() is { } formula
                ? new Signal(scope.FullName(pin.Key), given.KeyPlace, site.Zone, formula) { Role = role }
                : null;
            Add(signal, pin, site with { Period = 1 });
            if (signal is not null)
                scope.Instance.Inputs.Add(signal);
        }

        Loops.AddRange(type.Loops.Select(loop => (loop.Within(scope), scope)));
        diagnostics.Context = outer;
    }

    private void DeclareOutput(Field field, Site site)
    {
        var signal = SignalOf(field, site, SignalRole.InstanceOutput);
        site.Scope!.Instance.Outputs.Add(site.NameOf(field));

        // 'limit: limit' offers an inner block under its own name.
        if (signal?.Formula.BareName?.Text.Equals(signal.Name, StringComparison.OrdinalIgnoreCase) != true)
            Add(signal, field, site);
        else if (!site.Scope.Pins.ContainsKey(field.Key))
            names.Find(signal.Name, field.Place, diagnostics);
    }

    private static Signal? SignalOf(Field field, Site site, SignalRole role) =>
        field.Formula() is { } formula
            ? new Signal(site.NameOf(field), field.KeyPlace, site.Zone, formula) { Role = role }
            : null;

    private void Add(Element? element, Field field, Site site)
    {
        element ??= new FaultyElement(site.NameOf(field), field.KeyPlace, site.Zone);
        (element.Owner, element.Period) = (site.Scope?.Instance, site.Period);
        names.Add(element, diagnostics);
    }

    private long ReadPeriod(Field? field, Site site)
    {
        if (field?.Period() is not { } own || cycle is not { } scan)
            return site.Period;
        if (own % scan == 0)
            return own / scan;

        field.Error($"'cycle' must be a whole multiple of the file's {Show.Time(scan)}, not {Show.Time(own)}");
        return site.Period;
    }
}
