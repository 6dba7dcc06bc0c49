using System.Text.Json;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.RealTime;

namespace AdrcPlc.Hmi;

/// <summary>How scan and link fare. Scripts depend on these keys: add to them, and change none.</summary>
internal static class HealthJson
{
    public static void WriteHealth(this Utf8JsonWriter json, LiveRun run)
    {
        json.WriteNumber("scans", run.Scans);
        json.WriteNumber("overruns", run.Pacer.Overruns);
        WriteLink(json, run.Link);
        json.WriteStartObject("timing");
        WriteLatency(json, "lateness", run.Pacer.Lateness.Read());
        WriteLatency(json, "scanTime", run.ScanTime.Read());
        WriteLatency(json, "roundTrip", run.Link?.RoundTrip.Read() ?? default);
        json.WriteEndObject();
    }

    private static void WriteLink(Utf8JsonWriter json, LinkHealth? link)
    {
        json.WriteStartObject("link");
        json.WriteString("state", link is null ? "simulated" : link.IsUp ? "up" : "down");
        json.WriteString("cause", link?.Cause);
        json.WriteBoolean("reached", link?.WasReached ?? false);
        json.WriteNumber("losses", link?.Losses ?? 0);
        json.WriteNumber("lateScans", link?.LateScans ?? 0);
        json.WriteEndObject();
    }

    private static void WriteLatency(Utf8JsonWriter json, string name, LatencyFigures figures)
    {
        json.WriteStartObject(name);
        json.WriteNumber("count", figures.Count);
        WriteTime("median", figures.Median);
        WriteTime("p99", figures.Percentile99);
        WriteTime("longest", figures.Longest);
        json.WriteEndObject();

        void WriteTime(string key, long time) =>
            json.WriteNumberOrNull(key, figures.Count == 0 ? null : Nanoseconds.ToSeconds(time));
    }
}
