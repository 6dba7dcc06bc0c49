using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;
using Microsoft.Msagl.Core.Geometry;

namespace AdrcPlc.Hmi.Drawing;

/// <summary>Draws one zone of a diagram as SVG, in the manner of a function block diagram.</summary>
internal static class DiagramPicture
{
    // Past these, a drawing takes seconds to lay out and nobody can follow it.
    private const int MostBoxes = 60;
    private const int MostLinks = 160;

    private const double Margin = 8;

    /// <summary>Null where the zone is empty.</summary>
    /// <param name="diagram">What to draw.</param>
    /// <param name="zone">Which side of it.</param>
    /// <param name="isLive">Leaves room for values, each in an element with <c>data-signal</c>.</param>
    /// <param name="loop">Only this loop.</param>
    public static Markup? Draw(Diagram diagram, Zone zone, bool isLive = false, Loop? loop = null)
    {
        var all = ElementsOf(diagram, zone);
        if (loop is not null)
            all = [.. all.Intersect(new DataFlow(diagram.Names).Around(loop))];
        if (all.Count == 0)
            return null;

        var shown = all.Take(MostBoxes).ToList();
        var connections = (
            from reader in shown
            where OwnsWires(reader, zone)
            from wire in reader.Wires
            from name in wire.Formula.Names
            let source = diagram.Names[name]
            where shown.Contains(source.Element)
            select (Source: source, Reader: reader, wire.Pin, IsDelayed: wire.IsFeedback || name.IsPrevious)).Distinct()
                .ToList();
        var boxes = shown.ToDictionary(element => element, element => new Box(
            element,
            OwnsWires(element, zone),
            connections.Where(c => c.Source.Element == element).Select(c => c.Source.Pin).OfType<Pin>(),
            isLive));
        List<Link> links =
        [
            .. connections.Take(MostLinks)
                .Select(c => new Link(boxes[c.Source.Element], c.Source.Pin, boxes[c.Reader], c.Pin, c.IsDelayed)),
        ];

        var routes = Layout.Arrange(boxes.Values, links);
        var note = (links.Exists(link => link.IsDelayed) ? "A dashed wire carries the last scan's value. " : "")
            + (all.Count > shown.Count ? $"These are {shown.Count} of {Show.Count(all.Count)} elements. " : "")
            + (connections.Count > links.Count ? $"Only {links.Count} of their wires are drawn." : "");
        return Markup.Of($"""{Svg(boxes.Values, links, routes)}<p class="note">{note}</p>""");
    }

    // An input's formula is 'simulated', and so belongs to the plant.
    private static bool OwnsWires(Element element, Zone zone) => (element is Input ? Zone.Plant : element.Zone) == zone;

    /// <summary>
    /// Each element after what it reads, so that the first part of a large diagram is made of whole loops.
    /// </summary>
    private static List<Element> ElementsOf(Diagram diagram, Zone zone)
    {
        var inputs = diagram.Terminals.OfType<Input>().ToList();
        var readersOf = inputs.Where(input => zone == Zone.Plant && input.Simulated is not null)
            .ToLookup(input => diagram.Names.AddressesIn(input.Simulated!).Select(a => a.Element).FirstOrDefault());
        var elements =
            from element in diagram.Order
            where element.Zone == zone
            let terminals = element.Wires.SelectMany(wire => diagram.Names.AddressesIn(wire.Formula))
                .Select(a => a.Element).OfType<Terminal>()
            from part in terminals.Append<Element>(element).Concat(readersOf[element])
            select part;
        var rest = zone == Zone.Control
            ? inputs
            : readersOf.SelectMany(readers => readers.Prepend(readers.Key)).OfType<Element>();
        return [.. elements.Concat(rest).Distinct()];
    }

    private static Markup Svg(IReadOnlyCollection<Box> boxes, List<Link> links, List<Point[]> routes)
    {
        var bounds = new Rectangle(
            boxes.Select(box => box.Bounds).Concat(routes.Select(route => new Rectangle(route))));
        bounds.Pad(Margin);
        return Markup.Of($"""
            <svg class="diagram" role="img" aria-label="Wiring" viewBox="{bounds.Left} {bounds.Bottom} {bounds.Width} {bounds.Height}"
            width="{bounds.Width}" style="min-width: {0.7 * bounds.Width}px">
            {links.Zip(routes, Svg)}
            {boxes.Select(Svg)}
            </svg>
            """);
    }

    private static Markup Svg(Link link, Point[] route) => Markup.Of($"""
        <g class="wire {(link.IsDelayed ? "delayed" : "")}">
        <title>{new Address(link.From.Element, link.FromPin).ToString()} to {new Address(link.To.Element, link.ToPin).ToString()}</title>
        <polyline points="{route.Select(point => Markup.Of($"{point.X},{point.Y}"))}"/>
        <path d="M{route[^1].X},{route[^1].Y} l-7,-3.5 v7 z"/>
        </g>
        """);

    private static Markup Svg(Box box)
    {
        var (left, right) = (box.Corner.X + Box.Padding, box.Corner.X + box.Width - Box.Padding);
        return Markup.Of($"""
            <g class="box {box.Element.Kind}">
            <rect x="{box.Corner.X}" y="{box.Corner.Y}" width="{box.Width}" height="{box.Height}" rx="{(box.Element is Terminal ? 10 : 2)}"/>
            {Text("name", left, -2, new BoxRow(box.Name))}
            {Text("kind", left, -1, new BoxRow(box.Kind))}
            {box.Inputs.Select((row, index) => Text("pin", left, index, row))}
            {box.Outputs.Select((row, index) => Text("pin right", right, index, row))}
            </g>
            """);

        Markup Text(string style, double x, int index, BoxRow row) =>
            Markup.Of($"""<text class="{style}" x="{x}" y="{box.RowY(index)}">{row.Text}{Value(row.Signal)}</text>""");

        static Markup Value(string? signal) =>
            signal is null ? Markup.Empty : Markup.Of($"""<tspan data-signal="{signal}"></tspan>""");
    }
}
