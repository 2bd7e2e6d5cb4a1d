using PuppeteerSharp;

namespace BlocksPlanner.Tests.Cli;

/// <summary>One headless Chromium for a class of tests.</summary>
public sealed class Browser : IAsyncDisposable
{
    private static readonly string[] Quiet =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private IBrowser? browser;

    /// <summary>Hands what a run printed to a test, as a page that may load nothing and raise no error.</summary>
    internal async Task Visit(Run run, Func<IPage, Task> test)
    {
        var chromium = await Launch();
        using var scratch = new Scratch();
        string address = new Uri(scratch.Write("page.html", run.Out)).AbsoluteUri;
        await using var page = await chromium.NewPageAsync();
        List<string> events = [];
        page.Request += (_, request) => events.Add(request.Request.Url);
        page.PageError += (_, error) => events.Add(error.Message);
        page.Console += (_, console) => events.Add(console.Message.Text);

        await page.GoToAsync(address);
        await test(page);
        Assert.Equal([address], events);
    }

    internal async Task<IBrowser> Launch() =>
        browser ??= await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Repository.Program("chromium"),
                // Chromium refuses to start its sandbox as root.
                Args = Environment.IsPrivilegedProcess ? [.. Quiet, "--no-sandbox"] : Quiet,
                DefaultViewport = new ViewPortOptions { Width = 1280, Height = 900 },
            }
        );

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
    }
}
