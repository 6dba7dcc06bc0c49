using Spectre.Console;
using Table = AdrcPlc.Hmi.Reporting.Table;

namespace AdrcPlc.Cli.Results;

/// <summary>Prints a table: fitted to a terminal, or with each row on one line for a file or a pipe.</summary>
internal static class TextTable
{
    private const string Gap = "  ";

    public static IAnsiConsole ConsoleOn(TextWriter terminal) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal) });

    public static void Write(Table table, TextWriter writer)
    {
        if (Streams.IsTerminal(writer))
            WriteFitted(table, ConsoleOn(writer));
        else
            WritePlain(table, writer);
    }

    // Each cell is a Text, so that brackets in a user's words are not taken for Spectre's markup.
    private static void WriteFitted(Table table, IAnsiConsole console)
    {
        var grid = new Grid().AddColumns(table.Headings.Length);
        AddRow(table.Headings, new Style(decoration: Decoration.Dim));
        foreach (var row in table.Rows)
            AddRow(row.Cells, row.IsFailure ? new Style(Color.Red) : Style.Plain);
        var title = new Text(table.Title, new Style(decoration: Decoration.Bold));
        console.Write(new Rows(title, new Padder(grid, new Padding(Gap.Length, 0, 0, 0))));

        void AddRow(string[] cells, Style style) => grid.AddRow([.. cells.Select(cell => new Text(cell, style))]);
    }

    private static void WritePlain(Table table, TextWriter writer)
    {
        var lines = table.Rows.Select(row => row.Cells).Prepend(table.Headings).ToList();
        var widths = table.Headings.Select((_, column) => lines.Max(cells => cells[column].Length)).ToList();
        writer.WriteLine(table.Title);
        foreach (var cells in lines)
            writer.WriteLine(string.Concat(cells.Zip(widths, (cell, width) => Gap + cell.PadRight(width))).TrimEnd());
    }
}
