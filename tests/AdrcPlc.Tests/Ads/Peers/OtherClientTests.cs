using System.Text.RegularExpressions;

namespace AdrcPlc.Tests.Ads.Peers;

internal sealed partial class OtherClientTests
{
    [Test]
    public void NpmsAdsClientWorksAgainstPlant([Values("router", "direct")] string mode)
    {
        var node = Programs.Require("node");
        if (!Directory.Exists(Repository.PathTo("node_modules/ads-client")))
            Assert.Ignore("ads-client is not installed; run 'npm ci'.");

        using var plant = Tool.Start("plant", Repository.DcLink, "--listen", "127.0.0.1:0");
        try
        {
            var port = Port().Match(plant.StandardOutput.ReadLine()!).Groups[1].Value;

            var seen = Programs.OutputOf(
                node, Repository.PathTo("tests/AdrcPlc.Tests/Ads/Peers/ads-client.mjs"), port, mode);

            Assert.That(
                seen.TrimEnd(),
                Is.EqualTo("GVL_Adrc.fCurrent: LREAL, GVL_Adrc.fVoltage: LREAL, GVL_Adrc.nHeartbeat: UDINT "
                    + "Run 3.29577 1.5 1.5 1.5"));
        }
        finally
        {
            plant.Kill();
        }
    }

    [GeneratedRegex(@"listens on 127\.0\.0\.1:(\d+)")]
    private static partial Regex Port();
}
