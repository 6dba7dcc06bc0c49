namespace AdrcPlc.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Buck => PathTo("config/buck.yaml");

    public static string DcLink => PathTo("config/dc-link.yaml");

    public static string PathTo(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    /// <summary>Relative to the root, so that a test case's name is the same on every machine.</summary>
    public static IEnumerable<string> Files(string folder, string pattern) =>
        Directory.EnumerateFiles(PathTo(folder), pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Root, path))
            .Order(StringComparer.Ordinal);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "AdrcPlc.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
