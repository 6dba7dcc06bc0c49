using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Runtime.Compiling;

/// <summary>What the names in a type mean for one instance.</summary>
internal sealed class Scope(Instance instance)
{
    private readonly Dictionary<string, Expression?> _constants = new(StringComparer.OrdinalIgnoreCase);

    public Instance Instance => instance;

    /// <summary>What each pin is given. Null for one that is missing, which has been reported.</summary>
    public OrderedDictionary<string, Field?> Pins { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The pins that have gone into a list or a word, and so are no signals.</summary>
    public HashSet<string> Words { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A pin's fault has been reported, so a setting that cannot be read is no news.</summary>
    public bool IsIncomplete { get; private set; }

    public string FullName(string name) => $"{instance.Name}.{name}";

    public Name Qualify(Name name) => name with { Text = FullName(name.Text) };

    /// <summary>Whether the pin has gone into a setting, and so is fixed while the instance runs.</summary>
    public bool IsFixed(string pin) => _constants.ContainsKey(pin);

    /// <summary>For a setting: the value of the pin that is named, or else the name as it is.</summary>
    public Expression ConstantFor(Name name)
    {
        if (name.IsPrevious || !Pins.TryGetValue(name.Text, out var given))
            return Qualify(name);

        // Null until it is known, which also ends a circle of defaults.
        if (_constants.TryAdd(name.Text, null))
        {
            _constants[name.Text] = given?.Constant() is var (value, type)
                ? new Literal(0, value, type)
                : Qualify(name);
            IsIncomplete |= _constants[name.Text] is Name;
        }

        return _constants[name.Text] is { } constant ? constant with { Index = name.Index } : Qualify(name);
    }

    public Field? Lacking()
    {
        IsIncomplete = true;
        return null;
    }
}
