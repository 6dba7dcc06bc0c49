using System.Reflection;

namespace AdrcPlc.Runtime.Authoring;

/// <summary>The block types that a diagram may use. A catalog never changes.</summary>
public sealed class BlockCatalog
{
    private readonly SortedDictionary<string, BlockType> _types = new(StringComparer.OrdinalIgnoreCase);

    private BlockCatalog(IEnumerable<BlockType> types)
    {
        foreach (var type in types)
        {
            if (!_types.TryAdd(type.Name, type))
                throw new ArgumentException($"There are two block types called {type.Name}.");
        }
    }

    internal IReadOnlyCollection<BlockType> Types => _types.Values;

    /// <summary>Every block class in an assembly, public or not.</summary>
    public static BlockCatalog From(Assembly assembly)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        return new BlockCatalog(
            from type in assembly.GetTypes()
            where type.IsSubclassOf(typeof(Block)) && !type.IsAbstract
            select new BlockType(type));
    }

    /// <summary>This catalog and one more block.</summary>
    /// <exception cref="ArgumentException">The block is not declared properly, or its name is taken.</exception>
    public BlockCatalog With<TBlock>()
        where TBlock : Block => new(Types.Append(new BlockType(typeof(TBlock))));

    internal BlockType? Find(string name) => _types.GetValueOrDefault(name);
}
