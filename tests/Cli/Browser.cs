using PuppeteerSharp;

namespace BlocksPlanner.Tests.Cli;

/// <summary>One headless Chromium for a class of tests. Its pages may load nothing, and may raise no error.</summary>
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

    /// <summary>Opens what a run printed, hands the page to a test, and then checks that it behaved.</summary>
    internal async Task Visit(Run run, Func<IPage, Task> test)
    {
        browser ??= await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Repository.Program("chromium"),
                // Chromium refuses to start its sandbox as root.
                Args = Environment.IsPrivilegedProcess ? [.. Quiet, "--no-sandbox"] : Quiet,
                DefaultViewport = new ViewPortOptions { Width = 1280, Height = 900 },
            }
        );
        using var scratch = new Scratch();
        string address = new Uri(scratch.Write("page.html", run.Out)).AbsoluteUri;
        await using var page = await browser.NewPageAsync();
        List<string> events = [];
        page.Request += (_, request) => events.Add(request.Request.Url);
        page.PageError += (_, error) => events.Add(error.Message);
        page.Console += (_, console) => events.Add(console.Message.Text);

        await page.GoToAsync(address);
        await test(page);
        Assert.Equal([address], events);
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
    }
}
