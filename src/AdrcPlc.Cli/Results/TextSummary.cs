using AdrcPlc.Hmi.Reporting;

namespace AdrcPlc.Cli.Results;

internal static class TextSummary
{
    public static void Write(Summary summary, TextWriter writer)
    {
        writer.WriteLine($"{summary.Simulation.Diagram.Title}: {summary.Extent}");
        foreach (var table in summary.Tables)
        {
            writer.WriteLine();
            TextTable.Write(table, writer);
        }

        writer.WriteLine();
        writer.WriteLine(summary.Outcome);
    }
}
