using System.Globalization;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Scanning;
using AdrcPlc.Runtime.Simulating;
using nietras.SeparatedValues;

namespace AdrcPlc.Cli.Results;

/// <summary>One row a scan: the time, every input, every output, then what was asked for. Numbers round-trip.</summary>
internal sealed class CsvRecorder : IScanObserver, IDisposable
{
    private readonly SepWriter _csv;
    private readonly Cell[] _cells;

    public CsvRecorder(TextWriter writer, Simulation simulation, IEnumerable<(string Name, Address Address)> recorded)
    {
        var memory = simulation.Scanner.Memory;
        var columns = simulation.Diagram.Terminals.Select(terminal => (terminal.Name, Address: new Address(terminal)))
            .Concat(recorded).ToList();
        _cells = [memory.Time, .. columns.Select(column => memory[column.Address])];

        // The header is written as a row, because Sep's own would not let a name stand twice.
        _csv = Sep.New(',')
            .Writer(options => options with { WriteHeader = false, CultureInfo = CultureInfo.InvariantCulture })
            .To(writer, leaveOpen: true);
        using var header = _csv.NewRow();
        foreach (var (index, name) in columns.Select(column => column.Name).Prepend("t").Index())
            header[index].Set(name);
    }

    public void Observe(long scan)
    {
        using var row = _csv.NewRow();
        for (var i = 0; i < _cells.Length; i++)
            row[i].Format(_cells[i].Value);
    }

    public void Dispose() => _csv.Dispose();
}
