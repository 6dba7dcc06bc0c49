using AdrcPlc.Hmi.Reporting;

namespace AdrcPlc.Cli.Results;

internal static class TextSummary
{
    public static void Write(Summary summary, TextWriter writer) => Write(
        $"{summary.Simulation.Diagram.Title}: {summary.Extent}", summary.Tables, summary.Verdicts.Outcome, writer);

    public static void Write(string heading, IEnumerable<Table> tables, string outcome, TextWriter writer)
    {
        writer.WriteLine(heading);
        foreach (var table in tables)
        {
            writer.WriteLine();
            TextTable.Write(table, writer);
        }

        writer.WriteLine();
        writer.WriteLine(outcome);
    }
}
