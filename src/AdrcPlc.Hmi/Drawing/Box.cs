using Microsoft.Msagl.Core.Geometry;

namespace AdrcPlc.Hmi.Drawing;

/// <summary>One line of text in a box. Wires end beside it, and the live value of a signal may follow it.</summary>
internal sealed record BoxRow(string Text, string? Pin = null, string? Signal = null)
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

    public Box(string name, string kind, List<BoxRow> inputs, List<BoxRow> outputs)
    {
        (Name, Kind, Inputs, Outputs) = (name, kind, inputs, outputs);
        var rows = Math.Max(inputs.Count, outputs.Count);
        var longestRow = Enumerable.Range(0, rows).Select(i => Length(inputs, i) + Length(outputs, i)).DefaultIfEmpty()
            .Max();
        Width = (Math.Max(longestRow, Math.Max(name.Length, kind.Length)) * CharacterWidth) + (2 * Padding);
        Height = ((2 + rows) * RowHeight) + (rows > 0 ? 2 * Padding : Padding);

        static int Length(List<BoxRow> side, int row) => row < side.Count ? side[row].Length + 1 : 0;
    }

    public string Name { get; }

    public string Kind { get; }

    /// <summary>input, output, block, signal or instance.</summary>
    public required string Style { get; init; }

    /// <summary>Where a click leads, for a box that opens.</summary>
    public string? Target { get; init; }

    public List<BoxRow> Inputs { get; }

    public List<BoxRow> Outputs { get; }

    public double Width { get; }

    public double Height { get; }

    /// <summary>The top left corner. As in SVG, y grows downwards.</summary>
    public Point Corner { get; set; }

    public Rectangle Bounds => new(Corner, Corner + new Point(Width, Height));

    /// <summary>The middle of a row; rows −2 and −1 hold the name and the kind.</summary>
    public double RowY(int row) => Corner.Y + ((row + 2.5) * RowHeight) + (row < 0 ? Padding / 2 : 1.5 * Padding);

    public Point Entry(string? pin) => new(Corner.X, PortY(Inputs, pin));

    public Point Exit(string? pin) => new(Corner.X + Width, PortY(Outputs, pin));

    private double PortY(List<BoxRow> side, string? pin) =>
        pin is null ? Corner.Y + (Height / 2) : RowY(side.FindIndex(row => row.Pin == pin));
}
