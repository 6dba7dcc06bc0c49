using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AdrcPlc.Tests.Hmi;

internal sealed class ReportBrowserTests
{
    private readonly List<string> _complaints = [];
    private TempFolder? _folder;
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    [OneTimeSetUp]
    public async Task Launch()
    {
        var chromium = Chromium.Find();
        _folder = new TempFolder();
        _playwright = await Playwright.CreateAsync();
        _browser = await Chromium.LaunchAsync(_playwright, chromium);
    }

    [OneTimeTearDown]
    public async Task Close()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _playwright?.Dispose();
        _folder?.Dispose();
    }

    [Test]
    public async Task DrawsOfflineWithNoError()
    {
        var page = await OpenAsync();

        await Expect(page.Locator(".chart .scatterlayer .js-line")).ToHaveCountAsync(5);
        await Expect(page.Locator(".chart .shapelayer path")).ToHaveCountAsync(2);
        await Expect(page.Locator(".chart").GetByText("buck.resistance = 70")).ToBeVisibleAsync();
        Assert.That(_complaints, Is.Empty);
    }

    [Test]
    public async Task AllChartsZoomTogetherAndBack()
    {
        const string Spans =
            "[...document.querySelectorAll('.chart')].map(c => c.layout.xaxis.range[1] - c.layout.xaxis.range[0])";
        var page = await OpenAsync("--record", "limit.limited");
        await Expect(page.Locator(".chart .nsewdrag")).ToHaveCountAsync(7);
        var panel = (await page.Locator(".nsewdrag[data-subplot=xy2]").First.BoundingBoxAsync())!;
        var middle = panel.Y + (panel.Height / 2);

        await page.Mouse.MoveAsync(panel.X + (panel.Width / 2), middle);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(panel.X + (panel.Width * 0.75f), middle, new() { Steps = 5 });
        await page.Mouse.UpAsync();
        await page.WaitForFunctionAsync($"() => {Spans}.every(span => span < 39)");
        Assert.That(await page.EvaluateAsync<double[]>(Spans), Is.EqualTo(new double[] { 10, 10 }).Within(0.2));

        await page.Locator(".modebar-btn[data-title=Autoscale]").First.ClickAsync();
        await page.WaitForFunctionAsync($"() => {Spans}.every(span => span > 11)");
        Assert.That(await page.EvaluateAsync<double[]>(Spans), Is.EqualTo(new double[] { 40, 40 }).Within(0.02));
    }

    [Test]
    public async Task AUsersTextStaysText()
    {
        const string Text = "</script><b>x</b><img src=x>&amp;";
        var page = await OpenAsync(
            "--set",
            $"name={Text}",
            "--set",
            $"inputs.vout.unit={Text}",
            "--set",
            $"loops={{ '{Text}': {{ pv: vout, op: ipeak }} }}");

        await Expect(page.Locator("h1")).ToHaveTextAsync(Text);
        await Expect(page.Locator("h2").Nth(1)).ToHaveTextAsync($"Loop {Text}");
        await Expect(page.Locator(".y2title").First).ToHaveTextAsync($"vout ({Text})");
        await Expect(page.Locator("b, img")).ToHaveCountAsync(0);
        Assert.That(_complaints, Is.Empty);
    }

    private async Task<IPage> OpenAsync(params string[] options)
    {
        var path = _folder![$"{Guid.NewGuid()}.html"];
        Assert.That(Tool.Run(["sim", Repository.Buck, "--report", path, .. options]).Status, Is.Zero);

        var address = new Uri(path).AbsoluteUri;
        var page = await _browser!.NewPageAsync(new() { Offline = true });
        _complaints.Clear();
        page.PageError += (_, error) => _complaints.Add(error);
        page.Console += (_, message) => _complaints.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) => _complaints.AddRange(request.Url == address ? [] : [request.Url]);
        await page.GotoAsync(address);
        return page;
    }
}
