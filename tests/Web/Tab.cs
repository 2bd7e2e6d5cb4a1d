using System.Collections.Concurrent;
using PuppeteerSharp;
using Browser = BlocksPlanner.Tests.Cli.Browser;

namespace BlocksPlanner.Tests.Web;

/// <summary>
/// The playground as a new visitor has it. At its end it checks that no error was raised, and that nothing was asked of
/// any other address.
/// </summary>
internal sealed class Tab(Site site, IPage page, bool isFirst) : IAsyncDisposable
{
    private static readonly WaitForFunctionOptions Often = new() { PollingInterval = 20 };

    private readonly ConcurrentQueue<string> errors = [];

    public IPage Page => page;

    public Site Site => site;

    public ConcurrentQueue<string> Requests { get; } = [];

    public static async Task<Tab> Open(Browser browser, string fragment = "", string? lost = null)
    {
        var site = new Site { Lost = lost };
        var context = await (await browser.Launch()).CreateBrowserContextAsync();
        return await new Tab(site, await context.NewPageAsync(), isFirst: true).Load(fragment);
    }

    /// <summary>A further tab of the same visitor.</summary>
    public async Task<Tab> OpenAnother() =>
        await new Tab(site, await page.BrowserContext.NewPageAsync(), isFirst: false).Load("");

    public async Task Reload()
    {
        await page.ReloadAsync();
        await Settle();
    }

    public Task Until(string condition) => page.WaitForExpressionAsync(condition, Often);

    public Task Settle() => Until("document.getElementById('result').ariaBusy === 'false'");

    public Task<string> Text(string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).innerText", selector);

    public Task<string[]> All(string selector, string property = "textContent") =>
        page.EvaluateFunctionAsync<string[]>(
            "(selector, property) => [...document.querySelectorAll(selector)].map(each => each[property])",
            selector,
            property
        );

    public async Task<string> Value(string selector) => Assert.Single(await All(selector, "value"));

    /// <summary>The number of the marked line in an editor, or 0.</summary>
    public async Task<int> MarkedLine(string editor) =>
        Array.IndexOf(await All($"ol:has(+ #{editor}) li", "className"), "marked") + 1;

    /// <summary>Types over all of an editor's text.</summary>
    public async Task Paste(string editor, string text)
    {
        await page.FocusAsync($"#{editor}");
        await page.EvaluateExpressionAsync("document.activeElement.select()");
        await page.Keyboard.SendCharacterAsync(text);
    }

    /// <summary>Presses keys together, such as <c>Control+Shift+Z</c>, and waits for any run that starts.</summary>
    public async Task Press(string chord)
    {
        string[] keys = chord.Split('+');
        foreach (string key in keys)
            await page.Keyboard.DownAsync(key);
        foreach (string key in keys.Reverse())
            await page.Keyboard.UpAsync(key);
        await Settle();
    }

    /// <summary>Types over all of an editor's text, key by key.</summary>
    public async Task Type(string editor, string text)
    {
        await page.FocusAsync($"#{editor}");
        await Press("Control+a");
        await page.Keyboard.TypeAsync(text);
    }

    /// <summary>How the menu's edits begin, newest first.</summary>
    public async Task<string[]> Edits() => [.. (await All("#edits option")).Select(label => label.Split(": ", 2)[1])];

    public async Task ChooseEdit(string start)
    {
        int index = Array.FindIndex(await Edits(), edit => edit.StartsWith(start, StringComparison.Ordinal));
        Assert.True(index >= 0, $"No edit starts with {start}");
        await Choose("#examples", (await All("#edits option", "value"))[index]);
    }

    public async Task Click(string selector)
    {
        await page.ClickAsync(selector);
        await Settle();
    }

    public async Task Choose(string selector, string value)
    {
        await page.SelectAsync(selector, value);
        await Settle();
    }

    public Task View(string name) => Click($"[name=view][value={name}]");

    /// <summary>The page that the program printed.</summary>
    public async Task<string> Html() => Assert.Single(await All("iframe", "srcdoc"));

    /// <summary>Evaluates an expression inside that page, once it is true there.</summary>
    public async Task<string> InFrame(string expression)
    {
        var frame = await page.WaitForFrameAsync(each => each != page.MainFrame && each.Url == "about:srcdoc");
        return await (await frame.WaitForExpressionAsync(expression, Often)).JsonValueAsync<string>();
    }

    public async ValueTask DisposeAsync()
    {
        await (isFirst ? page.BrowserContext.CloseAsync() : page.CloseAsync());
        if (isFirst)
            site.Dispose();
        string[] own = [site.Address, $"blob:{new Uri(new Uri(site.Address), "/")}", "data:"];
        Assert.All(Requests, url => Assert.Contains(own, start => url.StartsWith(start, StringComparison.Ordinal)));
        if (site.Lost is null)
            Assert.Empty(errors);
    }

    private async Task<Tab> Load(string fragment)
    {
        page.Request += (_, request) => Requests.Enqueue(request.Request.Url);
        page.PageError += (_, error) => errors.Enqueue(error.Message);
        await page.GoToAsync(site.Address + fragment);
        if (site.Lost is null)
            await Settle();
        return this;
    }
}
