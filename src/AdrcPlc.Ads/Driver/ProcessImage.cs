using AdrcPlc.Ads.Client;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Ads.Driver;

/// <summary>The variables behind an <see cref="IoMap"/>, while one PLC program runs.</summary>
internal sealed class ProcessImage
{
    private static readonly string[] Counters = [TwinCat.CycleCount, TwinCat.OnlineChangeCount];

    private ProcessImage(IoMap map, OrderedDictionary<string, Variable> variables)
    {
        Inputs = Array.ConvertAll(map.Inputs, VariableOf);
        Outputs = Array.ConvertAll(map.Outputs, VariableOf);
        Heartbeat = map.Settings.Heartbeat is { } heartbeat ? variables[heartbeat] : null;
        CycleCount = variables.GetValueOrDefault(TwinCat.CycleCount);
        OnlineChangeCount = variables.GetValueOrDefault(TwinCat.OnlineChangeCount);
        ToRead = [.. variables.Values];
        ToWrite = WithHeartbeat(Outputs);
        ToWriteAtStop = WithHeartbeat(Outputs.Where((_, index) => map.Outputs[index].Safe is not null));

        Variable VariableOf(Terminal terminal) => variables[terminal.Variable!.Symbol];

        Variable[] WithHeartbeat(IEnumerable<Variable> outputs) => [.. outputs.Append(Heartbeat).OfType<Variable>()];
    }

    /// <summary>In the order of the map.</summary>
    public Variable[] Inputs { get; }

    /// <summary>In the order of the map.</summary>
    public Variable[] Outputs { get; }

    public Variable? Heartbeat { get; }

    public Variable? CycleCount { get; }

    public Variable? OnlineChangeCount { get; }

    /// <summary>The counters come last, so that they tell of a change during any part of the read.</summary>
    public Variable[] ToRead { get; }

    /// <summary>The heartbeat comes last, so that it vouches for every part of the write.</summary>
    public Variable[] ToWrite { get; }

    public Variable[] ToWriteAtStop { get; }

    /// <param name="client">A connected client.</param>
    /// <param name="map">What is needed.</param>
    /// <param name="handles">Gets every handle that is made, also if this then fails.</param>
    /// <param name="diagnostics">Gets the warnings.</param>
    /// <exception cref="DiagramException">Symbols are missing or do not fit.</exception>
    /// <exception cref="AdsException">The PLC does not answer.</exception>
    public static ProcessImage Resolve(IAdsClient client, IoMap map, List<uint> handles, Diagnostics diagnostics)
    {
        // Handles before types: a type that changes in between then spoils its handle, and cannot be misread.
        string[] names = [.. map.Symbols.Union(Counters, StringComparer.OrdinalIgnoreCase)];
        var handleOf = new Dictionary<string, uint>();
        foreach (var (name, handle) in names.Zip(client.CreateHandles(names)).Where(pair => pair.Second is not null))
            handles.Add(handleOf[name] = handle!.Value);

        var types = map.Check(client, diagnostics);
        diagnostics.ThrowIfErrors();
        if (types.Keys.Any(name => !handleOf.ContainsKey(name)))
            throw new AdsException("the PLC program changed while its symbols were being looked up");

        var variables = new OrderedDictionary<string, Variable>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in names.Where(handleOf.ContainsKey))
            variables[name] = new Variable(name, handleOf[name], types.GetValueOrDefault(name, PlcType.Udint));
        return new ProcessImage(map, variables);
    }
}
