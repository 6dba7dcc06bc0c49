using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Loading;

/// <summary>Makes a layer of <c>blocks.adrc.b0=4e4</c>.</summary>
internal static class SettingLayer
{
    public static Layer Parse(string setting, Place place)
    {
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [var path, var text])
            throw new DiagramException(place, "expected PATH=VALUE, as in blocks.adrc.b0=4e4");

        var keys = path.Split('.', StringSplitOptions.TrimEntries);
        TreeRules.LimitNesting(keys.Length, place);
        if (keys.Contains(""))
            throw new DiagramException(place, "the path has an empty key; it should read like blocks.adrc.b0");
        if (keys[0].Equals(FileLayers.IncludeKey, StringComparison.OrdinalIgnoreCase))
            throw new DiagramException(place, "only a file can include another; name that file in the command");

        // Other text is taken as it stands, so that a ':' or '#' in it needs no quotes.
        var faults = new Diagnostics();
        var node = text is ['[' or '{' or '"' or '\'', ..] or "null" or "~"
            ? YamlReader.ReadValue(text, place, faults)
            : new Scalar(place, text);
        for (var i = keys.Length - 1; i >= 0; i--)
            node = new Mapping(place, [new Entry(keys[i], place, node)]);
        return new Layer((Mapping)node) { Faults = faults.All };
    }
}
