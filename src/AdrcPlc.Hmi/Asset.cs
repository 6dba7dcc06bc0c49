namespace AdrcPlc.Hmi;

/// <summary>A script or style sheet that is embedded in this assembly.</summary>
internal static class Asset
{
    public static bool Exists(string name) => typeof(Asset).Assembly.GetManifestResourceInfo(name) is not null;

    public static string Read(string name)
    {
        using var reader = new StreamReader(
            typeof(Asset).Assembly.GetManifestResourceStream(name)
                ?? throw new FileNotFoundException($"{name} is not embedded."));

        // A browser hashes a script with LF line ends, whatever the file has.
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
