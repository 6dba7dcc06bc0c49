using Microsoft.Playwright;

namespace AdrcPlc.Tests.Support;

/// <summary>The system's Chromium: the one that the variable CHROMIUM names, or else one on the PATH.</summary>
internal static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    /// <summary>Skips the calling test where there is none.</summary>
    public static string Find()
    {
        var path = Environment.GetEnvironmentVariable("CHROMIUM") ?? Programs.OnPath(Names);
        if (path is null)
            Assert.Ignore("Chromium is not installed. Put it on the PATH, or name it in the variable CHROMIUM.");
        return path!;
    }

    public static Task<IBrowser> LaunchAsync(IPlaywright playwright, string path) =>
        playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = ["--disable-gpu", "--disable-quic"] });
}
