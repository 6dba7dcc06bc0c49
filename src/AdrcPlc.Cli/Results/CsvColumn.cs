using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Results;

internal sealed record CsvColumn(string Name, Address Address)
{
    /// <summary>What <c>--record</c> asks for, each named as it was typed.</summary>
    public static List<CsvColumn> Find(string[] lists, Diagram diagram)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var diagnostics = new Diagnostics();
        List<CsvColumn> found =
        [
            .. from list in lists
               from name in list.Split(',', Tidy)
               select new CsvColumn(name, diagram.Names.Find(name, new Place("--record"), diagnostics) ?? default),
        ];
        diagnostics.ThrowIfErrors();
        return found;
    }

    /// <summary>All but the time: every input, every output, then what was asked for.</summary>
    public static List<CsvColumn> All(Diagram diagram, IEnumerable<CsvColumn> recorded) =>
        [.. diagram.Terminals.Select(terminal => new CsvColumn(terminal.Name, new Address(terminal))), .. recorded];
}
