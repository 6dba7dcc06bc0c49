using System.Globalization;
using AdrcPlc.Runtime.Text;
using Microsoft.Extensions.Configuration;

namespace AdrcPlc.Runtime.Loading;

/// <summary>
/// Merges a configuration's providers into one tree. <see cref="IConfiguration.GetChildren"/> would not do: it
/// sorts, takes quadratic time, and merges lists by index, where a list must replace the one beneath it.
/// </summary>
internal static class LayerMerge
{
    public static Mapping Merge(IConfigurationRoot configuration) =>
        Merge([.. configuration.Providers.Select(provider => (provider as Layer)?.Root ?? TreeOf(provider))]);

    private static Mapping Merge(List<Mapping> layers) => layers switch
    {
        [] => new Mapping(new Place("configuration"), []),
        [var only] => only,
        _ => new Mapping(
            layers[0].Place,
            layers.SelectMany(layer => layer.Entries).GroupBy(e => e.Key, StringComparer.OrdinalIgnoreCase)
                .Where(entries => !IsTakenAway([.. entries])).Select(Merge)),
    };

    // Whole, so that a layer may give a block another type and take the old type's pins away.
    private static bool IsTakenAway(Entry[] lowestFirst) => lowestFirst is [_, .., { Value: Scalar { Text: null } }];

    private static Entry Merge(IEnumerable<Entry> lowestFirst)
    {
        List<Entry> standing = [];
        foreach (var entry in lowestFirst)
        {
            var isOverMapping = standing is [.., { Value: Mapping }];
            if (isOverMapping && entry.Value is Scalar { Text: "" })
                continue; // a heading with nothing under it
            if (!isOverMapping || entry.Value is not Mapping)
                standing.Clear();
            standing.Add(entry);
        }

        // The lowest layer's spelling is the declaration, and names a column of the CSV.
        var merged = standing[0] with { Key = lowestFirst.First().Key };
        return standing.Count == 1
            ? merged
            : merged with { Value = Merge([.. standing.Select(e => (Mapping)e.Value)]) };
    }

    // Any other provider, such as environment variables, knows only flat keys.
    private static Mapping TreeOf(IConfigurationProvider provider)
    {
        var place = new Place(provider.GetType().Name);
        return new Mapping(place, Children(null, 1));

        List<Entry> Children(string? parent, int depth)
        {
            TreeRules.LimitNesting(depth, place);
            return
            [
                .. from key in provider.GetChildKeys([], parent).Distinct(StringComparer.OrdinalIgnoreCase)
                   let path = parent is null ? key : ConfigurationPath.Combine(parent, key)
                   select new Entry(key, place, NodeAt(path, Children(path, depth + 1))),
            ];
        }

        Node NodeAt(string path, List<Entry> children) =>
            children.Count == 0 ? new Scalar(place, provider.TryGet(path, out var text) ? text : null)
            : children.Index().All(child => child.Item.Key == child.Index.ToString(CultureInfo.InvariantCulture))
                ? new Sequence(place, [.. children.Select(child => child.Value)])
            : new Mapping(place, children);
    }
}
