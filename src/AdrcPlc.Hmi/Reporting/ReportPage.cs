using System.Security.Cryptography;
using System.Text;
using AdrcPlc.Hmi.Drawing;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Simulating;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Hmi.Reporting;

/// <summary>The report's HTML.</summary>
internal static class ReportPage
{
    private const int MostTypes = 20;

    public static void Write(TextWriter writer, Summary summary, Charts charts)
    {
        var (simulation, diagram) = (summary.Simulation, summary.Simulation.Diagram);
        var (plotly, script) = (Asset.Read("plotly.js"), Asset.Read("report.js"));

        // The page runs these two scripts and no other, and can fetch nothing. Plotly styles its elements inline.
        var policy =
            $"default-src 'none'; script-src {Hash(plotly)} {Hash(script)}; style-src 'unsafe-inline'; "
            + "img-src data: blob:";
        var hasFailed = simulation.Checks.Any(check => check.Verdict == Verdict.Failed);
        writer.Write(Markup.Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <title>{diagram.Title}</title>
            <link rel="icon" href="data:,">
            <style>{Markup.Trusted(Asset.Read("report.css") + Asset.Read("page/diagram.css"))}</style>
            </head>
            <body>
            <header>
            <h1>{diagram.Title}</h1>
            <p>Simulated {summary.Extent}. <a href="#figures" class="{(hasFailed ? "failure" : "")}">{summary.Verdicts.Outcome}</a></p>
            {diagram.Warnings.Concat(summary.Warnings).Take(20).Select(warning => Markup.Of($"""<p class="warning">{warning}</p>"""))}
            </header>
            <main>
            {charts.All.Select(chart => Markup.Of($"""<section><h2>{chart.Title}</h2><div class="chart"></div></section>"""))}
            <p class="note">{HowToRead(diagram, charts)}</p>
            <div id="figures">{summary.Tables.Select(Section)}</div>
            {Drawings(diagram)}
            </main>
            <script type="application/json" id="data">{Markup.Trusted(new ChartData(simulation, charts).ToJson())}</script>
            <script>{Markup.Trusted(plotly)}</script>
            <script type="module">{Markup.Trusted(script)}</script>
            </body>
            </html>

            """));
    }

    // Each type is drawn once, for its first instance.
    private static List<Markup> Drawings(Diagram diagram)
    {
        var samples = diagram.Names.Instances.DistinctBy(instance => instance.TypeName).Take(MostTypes).ToList();
        return
        [
            Section("Block diagram", Draw(Zone.Control)),
            Section("Simulated plant", Draw(Zone.Plant)),
            .. samples.Select(sample => Markup.Of($"""
                <details><summary>Inside {sample.Name}, of type {sample.TypeName}</summary>
                <div class="wide" id="type-{sample.TypeName}">{Draw(sample.Zone, sample) ?? Markup.Empty}</div></details>
                """)),
        ];

        Markup? Draw(Zone zone, Instance? inside = null) => DiagramPicture.Draw(new Sheet(diagram, zone)
        {
            Inside = inside,
            TargetOf = opened => samples.Exists(s => s.TypeName == opened.TypeName) ? $"#type-{opened.TypeName}" : null,
        });
    }

    private static string Hash(string script) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";

    private static string HowToRead(Diagram diagram, Charts charts) =>
        "Drag to zoom, and double-click to see all. Grey is manual; dotted lines are events."
        + (charts.ScansPerBucket > 2
            ? $" Of every {Show.Count(charts.ScansPerBucket)} scans, the lowest, highest and last are plotted."
            : "")
        + (diagram.Loops.Count > Charts.MostLoops
            ? $" The first {Charts.MostLoops} of {Show.Count(diagram.Loops.Count)} loops are plotted."
            : "");

    private static Markup Section(string title, Markup? content) =>
        content is null
            ? Markup.Empty
            : Markup.Of($"""<section><h2>{title}</h2><div class="wide">{content}</div></section>""");

    private static Markup Section(Table table) => Section(table.Title, Markup.Of($"""
        <table>
        <thead><tr>{table.Headings.Select(heading => Markup.Of($"<th>{heading}</th>"))}</tr></thead>
        <tbody>{table.Rows.Select(TableRow)}</tbody>
        </table>
        """));

    private static Markup TableRow(Row row) =>
        Markup.Of(
            $"""<tr class="{(row.IsFailure ? "failure" : "")}">{row.Cells.Select(cell => Markup.Of($"<td>{cell}</td>"))}</tr>""");
}
