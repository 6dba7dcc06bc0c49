using AdrcPlc.Runtime.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace AdrcPlc.Runtime.Loading;

/// <summary>Turns YAML into nodes. It works on the parser's events, which alone let it refuse a bomb in time.</summary>
internal sealed class YamlReader
{
    private readonly Dictionary<AnchorName, Node> _anchors = [];
    private readonly string _text;
    private readonly Parser _parser;
    private readonly Func<Mark, Place> _placeOf;
    private readonly Diagnostics _diagnostics;
    private long _size;

    private YamlReader(string text, Func<Mark, Place> placeOf, Diagnostics diagnostics)
    {
        _text = text;
        _parser = new Parser(new SteadyScanner(new Scanner(new StringReader(text))));
        _placeOf = placeOf;
        _diagnostics = diagnostics;
    }

    public static Node ReadFile(string text, string path, Diagnostics diagnostics)
    {
        YamlPitfalls.RefuseOddIndentation(text, path);
        return new YamlReader(text, mark => new Place(path, (int)mark.Line, (int)mark.Column), diagnostics).Read();
    }

    public static Node ReadValue(string text, Place place, Diagnostics diagnostics) =>
        new YamlReader(text, _ => place, diagnostics).Read();

    private Node Read()
    {
        try
        {
            _parser.Consume<StreamStart>();
            var root = _parser.Accept<DocumentStart>(out _) ? ReadDocument() : new Scalar(_placeOf(Mark.Empty), "");
            while (_parser.Accept<DocumentStart>(out var next))
            {
                if (ReadDocument() is not Scalar { Text: "" })
                    throw new DiagramException(_placeOf(next.Start), "a second document starts here; a file holds one");
            }

            return root;
        }
        catch (YamlException e)
        {
            throw NotYaml(e.Start, e.Message);
        }
        catch (Exception e) when (e is InvalidOperationException or ArgumentException)
        {
            // The scanner fails so on some brackets that are never closed, and on escapes that are no character.
            throw NotYaml(_parser.Current?.End ?? Mark.Empty, "cannot read on from here");
        }
    }

    private DiagramException NotYaml(Mark mark, string cause) =>
        new(
            _placeOf(mark),
            YamlPitfalls.Explain(cause, _text.Split('\n').ElementAtOrDefault((int)mark.Line - 1) ?? ""));

    private Node ReadDocument()
    {
        _parser.Consume<DocumentStart>();
        var root = ReadNode(depth: 0);
        _parser.Consume<DocumentEnd>();
        return root;
    }

    private Node ReadNode(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
            return Resolve(alias, depth);

        var start = _parser.Consume<NodeEvent>();
        var place = _placeOf(start.Start);
        if (!start.Tag.IsEmpty && !start.Tag.Value.StartsWith("tag:yaml.org,", StringComparison.Ordinal))
            throw new DiagramException(place, "YAML takes '!' for a tag, and a diagram has none; to negate, write NOT");
        if (start is not YamlScalar)
            TreeRules.LimitNesting(depth + 1, place);

        Node node = start switch
        {
            YamlScalar scalar => ReadScalar(scalar, place),
            SequenceStart => ReadSequence(place, depth + 1),
            _ => ReadMapping(place, depth + 1),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor] = node;
        return node;
    }

    private Node Resolve(AnchorAlias alias, int depth)
    {
        var place = _placeOf(alias.Start);
        if (!_anchors.TryGetValue(alias.Value, out var node))
        {
            throw new DiagramException(
                place, $"no anchor {Show.Quote("&" + alias.Value)} is complete before this alias");
        }

        TreeRules.LimitNesting(depth + node.Depth, place);
        TreeRules.LimitSize(_size += node.Size, place);
        return node;
    }

    private static Scalar ReadScalar(YamlScalar scalar, Place place)
    {
        var isPlain = scalar.Style == ScalarStyle.Plain;
        if (isPlain && (scalar.Value == "~" || scalar.Value.Equals("null", StringComparison.OrdinalIgnoreCase)))
            return new Scalar(place, null);

        var quote = isPlain ? 0 : 1;
        var isVerbatim = scalar.Start.Line == scalar.End.Line
            && scalar.End.Column - scalar.Start.Column == scalar.Value.Length + (2 * quote);
        return new Scalar(place, scalar.Value, isVerbatim ? quote : null);
    }

    private Sequence ReadSequence(Place place, int depth)
    {
        List<Node> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
            items.Add(ReadNode(depth));
        return new Sequence(place, YamlPitfalls.RefuseDecimalCommas(items, _diagnostics));
    }

    private Mapping ReadMapping(Place place, int depth)
    {
        List<Entry> entries = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadNode(depth);
            if (key is not Scalar name)
                throw new DiagramException(key.Place, "a key must be a name, not a mapping or a list");

            var entry = new Entry(name.Text ?? "null", key.Place, ReadNode(depth));
            if (entries is [.., var before] && YamlPitfalls.RefuseSplitValue(before, entry, _diagnostics) is { } meant)
                entries[^1] = meant;
            else
                entries.Add(entry);
        }

        TreeRules.RefuseRepeatedKeys(entries, _diagnostics);
        return entries.Find(IsMergeKey) is { } merge
            ? new Mapping(place, entries.Where(entry => !IsMergeKey(entry)).Concat(MergedBy(merge)))
            : new Mapping(place, entries);
    }

    private static bool IsMergeKey(Entry entry) => entry.Key == "<<";

    private IEnumerable<Entry> MergedBy(Entry merge)
    {
        var sources = merge.Value is Sequence list ? list.Items : [merge.Value];
        if (sources.Any(source => source is not Mapping))
            _diagnostics.Error(merge.Place, "'<<' takes the alias of a mapping, or a list of them");
        return sources.OfType<Mapping>().SelectMany(source => source.Entries);
    }
}
