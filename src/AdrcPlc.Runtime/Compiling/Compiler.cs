using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Loading;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;
using Microsoft.Extensions.Configuration;

namespace AdrcPlc.Runtime.Compiling;

/// <summary>The section <c>ads</c>, which belongs to the I/O driver and means nothing to the runtime.</summary>
internal interface ILinkSettings
{
    /// <summary>Whether it says the same, wherever it stands in its file.</summary>
    bool SaysTheSameAs(ILinkSettings? other);
}

internal delegate ILinkSettings? LinkReader(Field ads, long? cycle, IEnumerable<Terminal> terminals);

/// <summary>Turns layers into a checked diagram. Every stage runs, whatever faults an earlier one has found.</summary>
internal sealed class Compiler(BlockCatalog catalog, LinkReader? readLink)
{
    private const int FormatVersion = 1;
    private const long ShortestUsualWatchdog = 100 * Nanoseconds.Millisecond;

    private static readonly string[] LoopKeys = ["pv", "sp", "op", "auto", "manual"];

    private static readonly string[] Keys =
    [
        "version", "name", FileLayers.IncludeKey, "cycle", "inputs", "outputs", "blocks", "loops", "plant", "scenario",
        "ads", "watchdog",
    ];

    private readonly Diagnostics _diagnostics = new();
    private readonly NameTable _names = new();

    public Diagram Compile(IConfigurationRoot configuration)
    {
        var layers = configuration.Providers.OfType<Layer>().ToList();
        var root = LayerMerge.Merge(configuration);
        var file = new Section(root, "the file", root.Place, _diagnostics);
        CheckVersion(layers.Select(layer => layer.Root).Append(root));
        foreach (var fault in layers.SelectMany(layer => layer.Faults))
            _diagnostics.Add(fault);
        file.Allow(Keys);

        var cycle = file.Required("cycle", "the scan period, such as 10ms")?.Period();
        var title = file["name"]?.Text();
        var watchdog = file["watchdog"]?.Period();

        ReadElements(file, cycle);
        var link = file["ads"] is { } ads ? readLink?.Invoke(ads, cycle, _names.Elements.OfType<Terminal>()) : null;
        var order = ExecutionOrder.Sort(_names, _diagnostics);
        List<Loop> loops = [.. (file["loops"]?.Entries() ?? []).Select(ReadLoop).OfType<Loop>()];
        var scenario = new ScenarioReader(_names, cycle, _diagnostics).Read(file["scenario"]);

        FeedbackAdvice.Give(_names, _diagnostics);
        if (cycle is not null)
        {
            var trials = new BlockTrials(cycle.Value, file["ads"] is not null, scenario.Commands, _diagnostics);
            foreach (var block in _names.Elements.OfType<BlockElement>().Where(block => block.IsSound))
                trials.Try(block);
        }

        _diagnostics.ThrowIfErrors();
        List<string> files = [.. layers.Select(layer => layer.FullPath).OfType<string>()];
        return new Diagram(_names, order, loops, scenario, _diagnostics.Warnings)
        {
            Title = title is { Length: > 0 }
                ? title
                : Path.GetFileNameWithoutExtension(files.LastOrDefault()) ?? "Diagram",
            Cycle = cycle!.Value,
            Watchdog = watchdog ?? (long)Math.Clamp(10.0 * cycle.Value, ShortestUsualWatchdog, long.MaxValue / 4),
            Link = link,
            Files = files,
            Place = root.Place,
        };
    }

    // In every layer, and alone: the other faults of a newer file would only mislead.
    private void CheckVersion(IEnumerable<Mapping> layers)
    {
        foreach (var layer in layers)
        {
            var field = new Section(layer, "the file", layer.Place, _diagnostics)["version"];
            if (field?.Integer(1, int.MaxValue) is > FormatVersion and var version)
            {
                throw new DiagramException(
                    field.Place,
                    $"this file is of version {version}, and this AdrcPlc reads up to version {FormatVersion}; "
                    + "update AdrcPlc");
            }
        }
    }

    private void ReadElements(Section file, long? cycle)
    {
        var terminals = new TerminalReader(_diagnostics);
        var blocks = new BlockReader(catalog, cycle, _diagnostics);
        Declare(file["inputs"], terminals.ReadInput);
        Declare(file["outputs"], terminals.ReadOutput);
        Declare(file["blocks"], field => blocks.Read(field, Zone.Control));
        Declare(file["plant"], field => blocks.Read(field, Zone.Plant));

        TypeInference.Run(_names);
        terminals.CheckAgainstTypes();
        terminals.CheckOneWriterForEachSymbol();
        var wires = new WireChecker(_names, _diagnostics);
        foreach (var element in _names.Elements)
            wires.Check(element);
    }

    private void Declare(Field? section, Func<Field, Element> read)
    {
        foreach (var field in section?.Entries() ?? [])
        {
            if (Lexer.WhyNoName(field.Key) is { } reason)
                _diagnostics.Error(field.KeyPlace, $"{Show.Quote(field.Key)} cannot be a name: {reason}");
            else
                _names.Add(read(field), _diagnostics);
        }
    }

    private Loop? ReadLoop(Field field)
    {
        if (field.Section($"loop {Show.Quote(field.Key)}")?.Allow(LoopKeys) is not { } keys)
            return null;

        var wires = new WireChecker(_names, _diagnostics);
        var pv = wires.Watcher(keys.Required("pv", "the measurement"), DataType.Real);
        var sp = wires.Watcher(keys["sp"], DataType.Real);
        var op = wires.Watcher(keys.Required("op", "the output"), null);
        var auto = wires.Watcher(keys["auto"], DataType.Bool);
        var manual = wires.Watcher(keys["manual"], DataType.Real);
        return pv is null || op is null ? null : new Loop(Show.OneLine(field.Key), pv, sp, op, auto, manual);
    }
}
