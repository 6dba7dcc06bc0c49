using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Compiling;

/// <summary>
/// One entry of <c>types</c>. Its parts stay as they are written, and are read anew for each instance.
/// </summary>
internal sealed class UserType
{
    public static readonly string[] Keys = ["inputs", "outputs", "blocks", "loops"];

    public UserType(Field field, Diagnostics diagnostics)
    {
        (Name, Place) = (field.Key, field.KeyPlace);
        var keys = field.Section($"type {Show.Quote(Name)}")?.Allow(Keys);
        Inputs = [.. (keys?["inputs"]?.Section("'inputs'")?.FieldsWithNulls ?? []).Where(IsPinName)];
        Outputs = [.. keys?["outputs"]?.Entries() ?? []];
        Blocks = [.. keys?["blocks"]?.Entries() ?? []];
        Loops = [.. keys?["loops"]?.Entries() ?? []];
        InstanceKeys = [.. BlockType.CommonKeys, .. Inputs.Select(pin => pin.Key)];
        Characters = field.Size;

        bool IsPinName(Field pin)
        {
            var reason = BlockType.CommonKeys.Contains(pin.Key, StringComparer.OrdinalIgnoreCase)
                ? "every block has that key"
                : Lexer.WhyNoName(pin.Key);
            if (reason is not null)
                diagnostics.Error(pin.KeyPlace, $"{Show.Quote(pin.Key)} cannot be a pin's name: {reason}");
            return reason is null;
        }
    }

    public string Name { get; }

    public Place Place { get; }

    /// <summary>Each with its default, which is null for a pin that must be given.</summary>
    public Field[] Inputs { get; }

    public Field[] Outputs { get; }

    public Field[] Blocks { get; }

    public Field[] Loops { get; }

    public string[] InstanceKeys { get; }

    /// <summary>Of its own text, without the types that it uses.</summary>
    public long Characters { get; }

    public bool IsUsed { get; set; }
}
