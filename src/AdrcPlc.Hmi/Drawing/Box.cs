using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;
using Microsoft.Msagl.Core.Geometry;

namespace AdrcPlc.Hmi.Drawing;

/// <summary>One line of text in a box. Wires end beside it, and the live value of a signal may follow it.</summary>
internal sealed record BoxRow(string Text, Pin? Pin = null, string? Signal = null)
{
    public int Length => Text.Length + (Signal is null ? 0 : "-1.234e-10".Length);
}

/// <summary>
/// An element as it is drawn: its name and kind on top, then its inputs on the left and outputs on the right.
/// </summary>
internal sealed class Box
{
    public const double RowHeight = 17;
    public const double Padding = 7;

    // The text is monospaced, so its width is known without a browser.
    private const double CharacterWidth = 7.3;
    private const int LongestText = 32;

    /// <param name="element">What to draw.</param>
    /// <param name="showsWires">False for a terminal whose formula belongs to the other zone.</param>
    /// <param name="usedPins">The pins that other boxes read.</param>
    /// <param name="isLive">Whether to leave room for values.</param>
    public Box(Element element, bool showsWires, IEnumerable<Pin> usedPins, bool isLive)
    {
        Element = element;
        Wires = showsWires ? [.. element.Wires] : [];
        Name = Shorten(element.Name);
        Kind = Shorten(element switch
        {
            BlockElement block => block.BlockType.Name,
            Terminal { Unit: not "" } terminal => $"{element.Kind}, {terminal.Unit}",
            _ => element.Kind,
        });
        Inputs = element is BlockElement { BlockType.Pins: var pins } owner
            ? [.. pins.Select(owner.ValueOf).OfType<PinValue>().Select(RowOf)
            .OrderBy(row => owner.WireTo(row.Pin) is null)]
            : [.. Wires.Where(wire => wire.Formula.BareName is null)
            .Select(wire => new BoxRow(Shorten($"= {wire.Formula.Text}")))];
        Outputs = [.. usedPins.Distinct().Select(pin => new BoxRow(pin.Name, pin))];
        if (isLive)
        {
            Inputs = Inputs.ConvertAll(row => row.Pin is { IsInput: true } pin && new Address(element, pin).IsWritable
                ? LiveRow($"{pin.Name} = ", pin)
                : row);
            Outputs = element is BlockElement { BlockType: var type }
                ? [.. usedPins.Union(type.Pins.Where(pin => pin.IsOutput)).Select(pin => LiveRow($"{pin.Name} ", pin))]
                : [LiveRow("", null)];
        }

        var rows = Math.Max(Inputs.Count, Outputs.Count);
        var longestRow = Enumerable.Range(0, rows).Select(i => Length(Inputs, i) + Length(Outputs, i)).DefaultIfEmpty()
            .Max();
        Width = (Math.Max(longestRow, Math.Max(Name.Length, Kind.Length)) * CharacterWidth) + (2 * Padding);
        Height = ((2 + rows) * RowHeight) + (rows > 0 ? 2 * Padding : Padding);

        static int Length(IReadOnlyList<BoxRow> side, int row) => row < side.Count ? side[row].Length + 1 : 0;

        BoxRow LiveRow(string text, Pin? pin) => new(text, pin, $"{new Address(element, pin)}");
    }

    public Element Element { get; }

    public IReadOnlyList<Wire> Wires { get; }

    public string Name { get; }

    public string Kind { get; }

    public List<BoxRow> Inputs { get; }

    public List<BoxRow> Outputs { get; }

    public double Width { get; }

    public double Height { get; }

    /// <summary>The top left corner. As in SVG, y grows downwards.</summary>
    public Point Corner { get; set; }

    public Rectangle Bounds => new(Corner, Corner + new Point(Width, Height));

    /// <summary>The middle of a row; rows −2 and −1 hold the name and the kind.</summary>
    public double RowY(int row) => Corner.Y + ((row + 2.5) * RowHeight) + (row < 0 ? Padding / 2 : 1.5 * Padding);

    public Point Entry(Pin? pin) => new(Corner.X, PortY(Inputs, pin));

    public Point Exit(Pin? pin) => new(Corner.X + Width, PortY(Outputs, pin));

    private static string Shorten(string text) =>
        Show.OneLine(text.Length > LongestText ? text[..(LongestText - 1)] + "…" : text);

    private static BoxRow RowOf(PinValue value)
    {
        var text = value switch
        {
            { Formula: { } formula } => $"{value.Pin.Name} = {formula.Text}",
            { Pin.Role: PinRole.ChoiceSetting } => $"{value.Pin.Name} = {value.Pin.Choices[(int)value.Setting![0]]}",
            { Pin.Role: PinRole.DelaySetting } => $"{value.Pin.Name} = {Show.Count((long)value.Setting![0], "cycle")}",
            _ => $"{value.Pin.Name} = {string.Join(", ", value.Setting!.Select(number => Show.Number(number)))}",
        };
        return new BoxRow(Shorten(text), value.Pin);
    }

    private double PortY(List<BoxRow> side, Pin? pin) =>
        pin is null ? Corner.Y + (Height / 2) : RowY(side.FindIndex(row => row.Pin == pin));
}
