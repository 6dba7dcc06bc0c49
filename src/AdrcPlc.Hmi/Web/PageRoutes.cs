using System.Collections.Concurrent;
using System.Text;
using AdrcPlc.Hmi.Access;
using AdrcPlc.Hmi.Drawing;
using AdrcPlc.Hmi.Operating;
using AdrcPlc.Runtime.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace AdrcPlc.Hmi.Web;

/// <summary>The page, and what it is built from.</summary>
internal sealed class PageRoutes(ControlRoom room)
{
    private static readonly ConcurrentDictionary<string, byte[]> Assets = [];

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", () => Serve("index.html")).For(Role.Viewer, "The operator page.").ExcludeFromDescription();
        routes.MapGet("/page/{file}", Serve).For(Role.Viewer, "Its scripts and styles.").ExcludeFromDescription();
        routes.MapGet("/api/diagram", (HttpContext http) => Description.Of(room, Gate.UserOf(http)))
            .For(Role.Viewer, "The loops, and every value that can be written or forced.");
        routes.MapGet("/api/drawing", Draw)
            .For(Role.Viewer, "The wiring of the diagram, a loop or an instance, as SVG in HTML.");
    }

    private static IResult Serve(string file)
    {
        var name = file == "plotly.js" ? file : $"page/{file}";
        var type = Path.GetExtension(file) switch { ".js" => "javascript", ".css" => "css", _ => "html" };
        return Asset.Exists(name)
            ? Results.Bytes(
                Assets.GetOrAdd(name, _ => Encoding.UTF8.GetBytes(Asset.Read(name))), $"text/{type}; charset=utf-8")
            : Replies.Error(404, "there is no such file");
    }

    private IResult Draw(string? loop, string? instance)
    {
        var board = room.View.Board;
        var sheet = new Sheet(board.Diagram, Zone.Control)
        {
            Loop = loop is null ? null : board.FindLoop(loop)?.Loop,
            Inside = instance is null ? null : board.Diagram.Names.FindInstance(instance),
            IsLive = true,
            TargetOf = opened => $"#{opened.Name}",
        };
        return (loop is not null && sheet.Loop is null) || (instance is not null && sheet.Inside is null)
            ? Replies.Error(404, "there is no such loop or instance")
            : Results.Content($"{DiagramPicture.Draw(sheet)}", "text/html; charset=utf-8");
    }
}
