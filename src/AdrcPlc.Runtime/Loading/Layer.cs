using System.Globalization;
using AdrcPlc.Runtime.Text;
using Microsoft.Extensions.Configuration;

namespace AdrcPlc.Runtime.Loading;

/// <summary>
/// One file or setting as a configuration provider. It keeps its tree in place of the usual flat keys, so that
/// order and places survive, and finding a node's children does not read every key.
/// </summary>
internal sealed class Layer(Mapping root, string? fullPath = null) : ConfigurationProvider, IConfigurationSource
{
    public Mapping Root { get; } = root;

    /// <summary>The file, if this layer is one.</summary>
    public string? FullPath { get; } = fullPath;

    /// <summary>Faults that let reading go on. They are reported together with those of the diagram.</summary>
    public IReadOnlyList<Diagnostic> Faults { get; init; } = [];

    public IConfigurationProvider Build(IConfigurationBuilder builder) => this;

    public override bool TryGet(string key, out string? value)
    {
        var node = Find(key);
        value = (node as Scalar)?.Text;
        return node is Scalar;
    }

    public override IEnumerable<string> GetChildKeys(IEnumerable<string> earlierKeys, string? parentPath) =>
        earlierKeys.Concat((parentPath is null ? Root : Find(parentPath)) switch
        {
            Mapping mapping => mapping.Entries.Select(entry => entry.Key),
            Sequence list => list.Items.Select((_, index) => index.ToString(CultureInfo.InvariantCulture)),
            _ => [],
        });

    public override void Set(string key, string? value) =>
        throw new NotSupportedException("A diagram file is read-only. Add a layer above it with AddDiagramSetting.");

    private Node? Find(string path) =>
        path.Split(ConfigurationPath.KeyDelimiter).Aggregate<string, Node?>(Root, (node, key) => node switch
        {
            Mapping mapping => mapping[key]?.Value,
            Sequence list when int.TryParse(key, CultureInfo.InvariantCulture, out var index) =>
                list.Items.ElementAtOrDefault(index),
            _ => null,
        });
}
