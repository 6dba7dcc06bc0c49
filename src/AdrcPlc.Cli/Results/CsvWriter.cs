using System.Globalization;
using nietras.SeparatedValues;

namespace AdrcPlc.Cli.Results;

/// <summary>A header, then rows that start with the time. Numbers round-trip.</summary>
internal sealed class CsvWriter : IDisposable
{
    private readonly SepWriter _csv;

    public CsvWriter(TextWriter writer, IEnumerable<CsvColumn> columns)
    {
        // The header is written as a row, because Sep's own would not let a name stand twice.
        _csv = Sep.New(',')
            .Writer(options => options with { WriteHeader = false, CultureInfo = CultureInfo.InvariantCulture })
            .To(writer, leaveOpen: true);
        using var header = _csv.NewRow();
        foreach (var (index, name) in columns.Select(column => column.Name).Prepend("t").Index())
            header[index].Set(name);
    }

    public void Write(ReadOnlySpan<double> values)
    {
        using var row = _csv.NewRow();
        for (var i = 0; i < values.Length; i++)
            row[i].Format(values[i]);
    }

    public void Dispose() => _csv.Dispose();
}
