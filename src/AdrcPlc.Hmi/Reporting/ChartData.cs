using System.Text;
using System.Text.Json;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Hmi.Reporting;

/// <summary>The charts as JSON, in the shape that report.js declares.</summary>
internal sealed class ChartData(Simulation simulation, Charts charts)
{
    private const int MostEventMarks = 500;
    private const int MostLinesInMark = 8;

    private readonly (string Name, double Nanoseconds) _timeUnit = (simulation.Scans * simulation.Diagram.Cycle) switch
    {
        < 1_000_000 => ("µs", 1e3),
        < 1_000_000_000 => ("ms", 1e6),
        <= 1_200_000_000_000 => ("s", 1e9),
        <= 18_000_000_000_000 => ("min", 60e9),
        _ => ("h", 3_600e9),
    };

    // The writer escapes '<', so no text in here can end the script element that holds it.
    public string ToJson()
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteString("timeUnit", _timeUnit.Name);
            json.WriteNumber("end", TimeOf(simulation.Scans));
            WriteEvents(json);
            json.WriteObjects("charts", charts.All, chart =>
            {
                json.WriteObjects("manual", ManualPeriods(chart), period =>
                {
                    json.WriteNumber("from", TimeOf(period.From));
                    json.WriteNumber("to", TimeOf(period.To));
                });
                json.WriteObjects("panels", chart.Panels.Where(HasSomethingToShow), panel => WritePanel(json, panel));
            });
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private double TimeOf(long scan) => scan * simulation.Diagram.Cycle / _timeUnit.Nanoseconds;

    // Such as the slope of a first-order observer.
    private bool HasSomethingToShow(Panel panel) =>
        panel.Lines.Any(
            line => line.Role != LineRole.Estimate || charts.SamplesOf(line).Exists(sample => sample.Value != 0));

    private void WriteEvents(Utf8JsonWriter json)
    {
        var commands = simulation.Diagram.Scenario.Commands.Where(command => command.Scan < simulation.Scans).ToList();
        var isCrowded = commands.DistinctBy(command => command.Scan).Count() > MostEventMarks;
        var scansPerMark = isCrowded ? (simulation.Scans / MostEventMarks) + 1 : 1;
        json.WriteObjects("events", commands.GroupBy(command => command.Scan / scansPerMark), together =>
        {
            json.WriteNumber("at", TimeOf(together.First().Scan));
            json.WriteStartArray("changes");
            foreach (var command in together.Take(MostLinesInMark))
                json.WriteStringValue($"{command}");
            if (together.Count() - MostLinesInMark is > 0 and var more)
                json.WriteStringValue($"and {Show.Count(more)} more");
            json.WriteEndArray();
        });
    }

    private IEnumerable<(long From, long To)> ManualPeriods(Chart chart)
    {
        long? start = null;
        foreach (var (scan, isAuto) in (chart.Auto is null ? [] : charts.SamplesOf(chart.Auto))
            .Append(new(simulation.Scans, 1)))
        {
            if (isAuto != 0 && start is not null)
                yield return (start.Value, scan);
            start = isAuto != 0 ? null : start ?? scan;
        }
    }

    private void WritePanel(Utf8JsonWriter json, Panel panel)
    {
        json.WriteString("label", panel.Label);
        json.WriteString("unit", panel.Unit);
        json.WriteObjects("lines", panel.Lines, line =>
        {
            var samples = charts.SamplesOf(line);
            json.WriteString("name", line.Name);
            json.WriteString("role", line.Role.ToString());
            WriteNumbers(json, "x", samples.Select(sample => TimeOf(sample.Scan)), digits: 12);
            WriteNumbers(json, "y", samples.Select(sample => sample.Value), digits: 9);
        });
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> values, int digits)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
            json.WriteNumberOrNull(Show.Rounded(value, digits));
        json.WriteEndArray();
    }
}
