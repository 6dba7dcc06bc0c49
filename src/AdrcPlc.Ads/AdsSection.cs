using System.Globalization;
using AdrcPlc.Runtime.Compiling;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Ads;

/// <summary>Checks a diagram's <c>ads</c> section.</summary>
internal static class AdsSection
{
    private const long ShortestCycle = 5_000_000;

    private static readonly string[] Keys =
        ["netId", "port", "host", "tcpPort", "router", "localNetId", "timeout", "heartbeat"];

    public static void Check(Field ads, long? cycle)
    {
        if (ads.Section("'ads'")?.Allow(Keys) is not { } keys)
            return;

        CheckNetId(keys.Required("netId", "the PLC's AMS NetId"));
        CheckNetId(keys["localNetId"]);
        keys["port"]?.Integer(1, ushort.MaxValue);
        keys["tcpPort"]?.Integer(1, ushort.MaxValue);
        keys["host"]?.Text();
        keys["router"]?.Bool();
        keys["timeout"]?.Period();
        keys["heartbeat"]?.Text();
        if (cycle < ShortestCycle)
        {
            ads.Warn(
                $"a cycle under {Show.Time(ShortestCycle)} is for simulation: ADS takes 1 to 2 ms a round trip, "
                + "with no deadline");
        }
    }

    private static void CheckNetId(Field? field)
    {
        if (field?.Text() is { } text
            && !(text.Split('.') is { Length: 6 } parts
            && parts.All(part => byte.TryParse(part, NumberStyles.None, null, out _))))
        {
            field.Error($"{Show.Quote(text)} is no NetId; that is six numbers from 0 to 255, as in 5.20.30.40.1.1");
        }
    }
}
