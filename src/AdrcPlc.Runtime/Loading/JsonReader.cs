using System.Text;
using System.Text.Json;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Loading;

/// <summary>Turns JSON into nodes. Comments and trailing commas are allowed, as in other .NET settings files.</summary>
internal sealed class JsonReader(string text, string path, Diagnostics diagnostics)
{
    private readonly byte[] _bytes = Encoding.UTF8.GetBytes(text);
    private Place _place = new(path, 1, 1);
    private int _placedBytes;

    public Node Read()
    {
        var json = new Utf8JsonReader(
            _bytes, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        try
        {
            json.Read();
            var root = ReadNode(ref json);
            json.Read(); // throws if anything follows the root
            return root;
        }
        catch (JsonException e)
        {
            throw NotJson(e);
        }
        catch (InvalidOperationException)
        {
            throw new DiagramException(_place, "not valid JSON: an escape in this text stands for no character");
        }
    }

    private DiagramException NotJson(JsonException fault)
    {
        var lineIndex = (int)(fault.LineNumber ?? 0);
        var line = text.Split('\n').ElementAtOrDefault(lineIndex) ?? "";
        var bytesBefore = Encoding.UTF8.GetBytes(line).Take((int)(fault.BytePositionInLine ?? 0));
        var index = Math.Min(Encoding.UTF8.GetCharCount([.. bytesBefore]), line.Length);
        var cause = line[..index] is [.., >= '0' and <= '9', ','] && line[index..] is [>= '0' and <= '9', ..]
            ? "a decimal comma; write a point"
            : fault.Message.Split(" LineNumber:")[0].TrimEnd('.');
        return new DiagramException(new Place(path, lineIndex + 1, index + 1), $"not valid JSON: {cause}");
    }

    private Node ReadNode(ref Utf8JsonReader json)
    {
        var place = MoveTo(json.TokenStartIndex);
        return json.TokenType switch
        {
            JsonTokenType.StartObject => ReadObject(ref json, place),
            JsonTokenType.StartArray => ReadArray(ref json, place),
            JsonTokenType.String => new Scalar(place, json.GetString(), json.ValueIsEscaped ? null : 1),
            JsonTokenType.Null => new Scalar(place, null),
            _ => new Scalar(place, Encoding.UTF8.GetString(json.ValueSpan), 0),
        };
    }

    private Mapping ReadObject(ref Utf8JsonReader json, Place place)
    {
        TreeRules.LimitNesting(json.CurrentDepth + 1, place);
        List<Entry> entries = [];
        while (json.Read() && json.TokenType != JsonTokenType.EndObject)
        {
            var keyPlace = MoveTo(json.TokenStartIndex);
            var key = json.GetString()!;
            json.Read();
            entries.Add(new Entry(key, keyPlace, ReadNode(ref json)));
        }

        TreeRules.RefuseRepeatedKeys(entries, diagnostics);
        return new Mapping(place, entries);
    }

    private Sequence ReadArray(ref Utf8JsonReader json, Place place)
    {
        TreeRules.LimitNesting(json.CurrentDepth + 1, place);
        List<Node> items = [];
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
            items.Add(ReadNode(ref json));
        return new Sequence(place, YamlPitfalls.RefuseDecimalCommas(items, diagnostics));
    }

    // Counts on from the last token, which keeps a file on one long line linear.
    private Place MoveTo(long byteIndex)
    {
        var passed = _bytes.AsSpan(_placedBytes..(int)byteIndex);
        var lastBreak = passed.LastIndexOf((byte)'\n');
        if (lastBreak >= 0)
            _place = new Place(path, _place.Line + passed.Count((byte)'\n'), 1);
        _placedBytes = (int)byteIndex;
        return _place = _place.Right(Encoding.UTF8.GetCharCount(passed[(lastBreak + 1)..]));
    }
}
