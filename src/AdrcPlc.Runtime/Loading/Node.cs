using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Loading;

/// <summary>A value of a file, with its place. Nodes never change, so aliases and layers can share them.</summary>
internal abstract class Node(Place place)
{
    public Place Place { get; } = place;

    /// <summary>Characters of keys and values, with every alias written out.</summary>
    public long Size { get; protected init; }

    /// <summary>Levels of mappings and lists, with every alias written out.</summary>
    public int Depth { get; protected init; }
}

internal sealed class Scalar : Node
{
    private readonly int? _textOffset;

    /// <param name="place">Where the value starts.</param>
    /// <param name="text">The value; null takes away what a lower layer gave.</param>
    /// <param name="textOffset">Columns from the place to the text, if the file holds it verbatim on one line.</param>
    public Scalar(Place place, string? text, int? textOffset = null)
        : base(place)
    {
        Text = text;
        Size = 1 + (text?.Length ?? 0);
        _textOffset = textOffset;
    }

    public string? Text { get; }

    public Place PlaceOf(int index) => _textOffset is { } offset ? Place.Right(offset + index) : Place;
}

internal sealed class Sequence : Node
{
    public Sequence(Place place, IReadOnlyList<Node> items)
        : base(place)
    {
        Items = items;
        Size = 1 + items.Sum(item => item.Size);
        Depth = 1 + items.Select(item => item.Depth).DefaultIfEmpty().Max();
    }

    public IReadOnlyList<Node> Items { get; }
}

/// <summary>A key, where it stands, and its value.</summary>
internal sealed record Entry(string Key, Place Place, Node Value);

/// <summary>Entries in the order of the file, found without regard to letter case.</summary>
internal sealed class Mapping : Node
{
    private readonly OrderedDictionary<string, Entry> _entries = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="place">Where the mapping starts.</param>
    /// <param name="entries">Of two with one key, the first counts.</param>
    public Mapping(Place place, IEnumerable<Entry> entries)
        : base(place)
    {
        Size = Depth = 1;
        foreach (var entry in entries)
        {
            if (!_entries.TryAdd(entry.Key, entry))
                continue;
            Size += entry.Key.Length + entry.Value.Size;
            Depth = Math.Max(Depth, 1 + entry.Value.Depth);
        }
    }

    public IReadOnlyList<Entry> Entries => _entries.Values;

    public Entry? this[string key] => _entries.GetValueOrDefault(key);
}
