namespace AdrcPlc.Runtime.Text;

internal static class FileFault
{
    public static bool Is(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>Why a file could not be opened, in a user's words.</summary>
    public static string Cause(Exception exception, string path) => exception switch
    {
        _ when Directory.Exists(path) => "it is a folder",
        FileNotFoundException => "there is no such file",
        DirectoryNotFoundException => "there is no such folder",
        UnauthorizedAccessException => "permission denied",
        ArgumentException => "that is not a file name",
        _ => exception.Message,
    };
}
