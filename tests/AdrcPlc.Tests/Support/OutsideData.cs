namespace AdrcPlc.Tests.Support;

/// <summary>Other people's captures and recordings, which are not ours to distribute.</summary>
internal static class OutsideData
{
    private const string Variable = "ADRCPLC_TEST_DATA";

    /// <summary>Skips the calling test unless a folder is named. In that folder, a missing file is a failure.</summary>
    public static string PathTo(string file)
    {
        var folder = Environment.GetEnvironmentVariable(Variable);
        if (string.IsNullOrEmpty(folder))
            Assert.Ignore($"Set {Variable} to a folder that holds {file}.");
        return Path.Combine(folder!, file);
    }
}
