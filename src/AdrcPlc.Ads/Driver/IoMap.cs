using AdrcPlc.Ads.Client;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Ads.Driver;

/// <summary>The symbols that a diagram needs of a PLC, and what each must be like.</summary>
internal sealed class IoMap(Diagram diagram, AdsSettings settings)
{
    public AdsSettings Settings => settings;

    public Input[] Inputs { get; } = [.. diagram.Terminals.OfType<Input>().Where(t => t.Variable is not null)];

    public Output[] Outputs { get; } = [.. diagram.Terminals.OfType<Output>().Where(t => t.Variable is not null)];

    public IEnumerable<Terminal> Terminals => Inputs.Concat<Terminal>(Outputs);

    /// <summary>Each once.</summary>
    public IEnumerable<string> Symbols =>
        Terminals.Select(terminal => terminal.Variable!.Symbol).Append(settings.Heartbeat).OfType<string>()
            .Distinct(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="DiagramException">The diagram names no PLC.</exception>
    public static IoMap Of(Diagram diagram, string advice = "") =>
        new(diagram, diagram.Link as AdsSettings ?? throw new DiagramException(
            diagram.Place, $"the file needs 'ads' to name the PLC, as in ads: {{ netId: 127.0.0.1.1.1 }}{advice}"));

    /// <summary>Looks every symbol up, and reports all that do not fit. It gives the types of the others.</summary>
    /// <exception cref="AdsException">The PLC does not answer.</exception>
    public Dictionary<string, PlcType> Check(
        IAdsClient client, Diagnostics diagnostics, Func<string, SymbolInfo?>? find = null)
    {
        var symbols = Symbols.ToDictionary(name => name, find ?? client.FindSymbol, StringComparer.OrdinalIgnoreCase);
        var known = new Lazy<string[]>(() => NamesIn(client));
        foreach (var terminal in Terminals)
        {
            var (isBool, variable) = (terminal.Type == DataType.Bool, terminal.Variable!);
            var type = Require(
                variable.Symbol, variable.Place, terminal is Output, type => type.IsBool == isBool,
                $"{terminal} needs {(isBool ? "a BOOL" : "a number, such as an LREAL or an INT")}");
            if (type is not null && terminal is Output output)
                WarnOfLoss(output, type, diagnostics);
        }

        if (settings.Heartbeat is { } heartbeat)
        {
            Require(
                heartbeat, settings.HeartbeatPlace, isWritten: true, type => type == PlcType.Udint,
                "the heartbeat needs a UDINT");
        }

        return symbols.Where(pair => pair.Value?.Scalar is not null)
            .ToDictionary(pair => pair.Key, pair => pair.Value!.Scalar!, StringComparer.OrdinalIgnoreCase);

        PlcType? Require(string name, Place place, bool isWritten, Func<PlcType, bool> fits, string need)
        {
            var fault = symbols[name] switch
            {
                null => $"the PLC has no symbol {Show.Quote(name)}{diagnostics.Suggestion(name, known.Value)}",
                var symbol when symbol.Scalar is null || !fits(symbol.Scalar) =>
                    $"{Show.Quote(name)} is {Show.Quote(symbol.TypeName)} ({Show.Count(symbol.Size, "byte")}) "
                    + $"in the PLC, and {need}",
                { IsReadOnly: true } when isWritten => $"{Show.Quote(name)} is read-only in the PLC",
                _ => null,
            };
            if (fault is not null)
                diagnostics.Error(place, fault);
            return fault is null ? symbols[name]!.Scalar : null;
        }
    }

    private static void WarnOfLoss(Output output, PlcType type, Diagnostics diagnostics)
    {
        var (scaling, variable) = (new Scaling(output), output.Variable!);
        double[] ends = [scaling.ToPlc(output.Range.Min), scaling.ToPlc(output.Range.Max)];
        if (type.IsWhole && ends.Any(end => double.IsFinite(end) && (end < type.Min || end > type.Max)))
        {
            diagnostics.Warn(
                variable.Place,
                $"{Show.Quote(variable.Symbol)} holds {type.Values}, which is less than the range of {output}");
        }
    }

    // Only for suggestions, which a target that cannot list its symbols goes without.
    private static string[] NamesIn(IAdsClient client)
    {
        try
        {
            return [.. client.ListSymbols().Select(symbol => symbol.Name)];
        }
        catch (AdsException)
        {
            return [];
        }
    }
}
