namespace AdrcPlc.Runtime.Loading;

/// <summary>What a file's name says of it.</summary>
internal static class FileName
{
    public static bool IsJson(string? path) => Ends(path, ".json");

    public static bool IsYaml(string? path) => Ends(path, ".yaml") || Ends(path, ".yml");

    public static bool IsDiagram(string? path) => IsYaml(path) || IsJson(path);

    private static bool Ends(string? path, string extension) =>
        path?.EndsWith(extension, StringComparison.OrdinalIgnoreCase) == true;
}
