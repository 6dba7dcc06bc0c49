using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Loading;

/// <summary>What holds for every layer, whether it is YAML, JSON or a setting.</summary>
internal static class TreeRules
{
    public static void LimitNesting(int depth, Place place)
    {
        if (depth > Limits.Nesting)
            throw new DiagramException(place, $"mappings and lists are nested more than {Limits.Nesting} deep");
    }

    public static void LimitSize(long size, Place place)
    {
        if (size > Limits.ExpandedSize)
        {
            throw new DiagramException(
                place,
                $"with its aliases written out, the diagram is over {Show.Count(Limits.ExpandedSize)} characters");
        }
    }

    public static void RefuseRepeatedKeys(List<Entry> entries, Diagnostics diagnostics)
    {
        var first = new Dictionary<string, Entry>(entries.Count, StringComparer.OrdinalIgnoreCase);
        foreach (var entry in entries.Where(entry => !first.TryAdd(entry.Key, entry)))
        {
            var earlier = first[entry.Key];
            var note = earlier.Key == entry.Key ? "" : $" as {Show.Quote(earlier.Key)}, and letter case does not count";
            diagnostics.Error(
                entry.Place,
                $"key {Show.Quote(entry.Key)} is repeated; it is already on line {earlier.Place.Line}{note}");
        }
    }
}
