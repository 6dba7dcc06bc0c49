namespace AdrcPlc.Runtime.Text;

internal static class FileLink
{
    /// <summary>The file that a link leads to in the end. Null for a path that is no link.</summary>
    public static string? TargetOf(string path) =>
        // Given a bare name, .NET would look for a relative target in the root folder.
        File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null;
}
