using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Compiling;

/// <summary>Checks that a formula's names exist, may be seen from where it stands, and fit in type.</summary>
internal sealed class WireChecker(NameTable names, Diagnostics diagnostics)
{
    public void Check(Element element)
    {
        diagnostics.Context = element.Owner?.Name;
        foreach (var wire in element.Wires)
            Check(element, wire);
        diagnostics.Context = null;
    }

    public void Check(Element element, Wire wire)
    {
        var user = wire.Pin is null ? $"{element}" : $"pin '{wire.Pin.Name}' of {element}";
        Check(
            wire.Formula, wire.Pin?.Type ?? element.Type, user,
            (name, source) => WhyHidden(element, wire, name, source));
    }

    /// <summary>Reads a formula that only watches, and so may see everything.</summary>
    public Formula? Watcher(Field? field, DataType? type) =>
        field?.Formula() is { } formula && Check(formula, type, Show.Quote(field.Key), (_, _) => null) ? formula : null;

    private static string? WhyHidden(Element reader, Wire wire, Name name, Address source)
    {
        var readsFromPlant = reader is Input || reader.Zone == Zone.Plant;
        return source.Element switch
        {
            FaultyElement => null,
            { Zone: Zone.Plant } when !readsFromPlant =>
                $"{source.Element} is in the plant, which {reader} sees only through an input with 'simulated'",
            { Zone: Zone.Control } and not Output when readsFromPlant =>
                $"{(reader is Input ? "'simulated'" : "the plant")} sees only outputs and the plant, "
                + $"and {source.Element} is neither",

            // Both are read as the scan starts, so the result would hang on the order of the file.
            _ when wire.IsFeedback && source.Pin?.Role == PinRole.Feedback && !name.IsPrevious =>
                $"one {Pins.FeedbackName} cannot read another; wire both to the same output",
            _ => null,
        };
    }

    private bool Check(Formula formula, DataType? expected, string user, Func<Name, Address, string?> whyHidden)
    {
        return new TypeChecker(formula, TypeOf, diagnostics).Check(expected, user) is not null;

        DataType? TypeOf(Name name)
        {
            var source = names.Find(name.Text, formula.PlaceOf(name), diagnostics);
            if (source is not null && whyHidden(name, source.Value) is { } reason)
                diagnostics.Error(formula.PlaceOf(name), reason);
            return source?.Type;
        }
    }
}
