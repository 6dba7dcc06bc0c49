using Microsoft.Playwright;

namespace AdrcPlc.Tests.Support;

/// <summary>
/// Tests in the system's Chromium: the one that the variable CHROMIUM names, or else one on the PATH.
/// </summary>
internal abstract class BrowserTests
{
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    protected TempFolder Folder { get; private set; } = null!;

    /// <summary>The open page's errors, and whatever it has asked of another server or file.</summary>
    protected List<string> Complaints { get; } = [];

    [OneTimeSetUp]
    public async Task Launch()
    {
        Folder = new TempFolder();
        var path = Environment.GetEnvironmentVariable("CHROMIUM")
            ?? Programs.OnPath("chromium", "chromium-browser", "google-chrome", "chrome.exe");
        if (path is null)
            Assert.Ignore("Chromium is not installed. Put it on the PATH, or name it in the variable CHROMIUM.");

        Assertions.SetDefaultExpectTimeout(30_000);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = path, Args = ["--disable-gpu", "--disable-quic"] });
    }

    [TearDown]
    public Task ClosePages() => Task.WhenAll(_browser!.Contexts.Select(context => context.CloseAsync()));

    [OneTimeTearDown]
    public async Task Close()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _playwright?.Dispose();
        Folder.Dispose();
    }

    protected async Task<IPage> OpenAsync(string address)
    {
        var uri = new Uri(address);
        var own = uri.IsFile ? address : uri.GetLeftPart(UriPartial.Authority);
        var page = await _browser!.NewPageAsync(new() { Offline = uri.IsFile });
        Complaints.Clear();
        page.PageError += (_, error) => Complaints.Add(error);
        page.Console += (_, message) => Complaints.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) =>
            Complaints.AddRange(request.Url.StartsWith(own, StringComparison.Ordinal) ? [] : [request.Url]);
        await page.GotoAsync(address);
        return page;
    }
}
