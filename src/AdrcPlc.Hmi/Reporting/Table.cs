namespace AdrcPlc.Hmi.Reporting;

internal sealed record Row(params string[] Cells)
{
    public bool IsFailure { get; init; }
}

/// <summary>Text in rows and columns, for the terminal and the report alike.</summary>
internal sealed record Table(string Title, string[] Headings, IReadOnlyList<Row> Rows)
{
    public Table WithoutEmptyColumns()
    {
        var used = Headings.Select((_, column) => Rows.Any(row => row.Cells[column] != "")).ToArray();
        return new Table(Title, Keep(Headings), [.. Rows.Select(row => row with { Cells = Keep(row.Cells) })]);

        string[] Keep(string[] cells) => [.. cells.Where((_, column) => used[column])];
    }
}
