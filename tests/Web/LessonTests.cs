using System.Diagnostics;
using System.Text.RegularExpressions;
using BlocksPlanner.Tests.Manual;
using Browser = BlocksPlanner.Tests.Cli.Browser;

namespace BlocksPlanner.Tests.Web;

/// <summary>The lesson can be followed in the playground to the letter.</summary>
public class LessonTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task Each_button_shows_what_the_lesson_says()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Page.SetViewportAsync(new() { Width = 1900, Height = 900 });
        await tab.Click("#open-lesson");
        var examples = ManualTests.Examples("docs/lesson.md").ToList();
        Assert.Equal(examples.Select(each => each.Command), await tab.All("#lesson button"));
        foreach (var (button, (command, output)) in (await tab.Page.QuerySelectorAllAsync("#lesson button")).Zip(examples))
        {
            await button.ClickAsync();
            await tab.Settle();
            bool hasFrame = await tab.All("iframe") is [_];
            string frame = hasFrame
                ? await tab.InFrame("document.readyState === 'complete' && document.body.innerText")
                : "";
            string shown = Squeezed(await tab.Text("#output") + frame + await tab.Value("#axioms"));

            // The page has its own numbers for moves, the total at the top, and no file's name over a comparison.
            var said = Regex.Split(output, @"…|\n|^ *\d+\. |^step \d+:|^ *= |\bproblems/", RegexOptions.Multiline);
            Assert.All(said, part => Assert.Contains(Squeezed(part), shown));
            Assert.Equal(command.Contains("sizes"), frame.Contains("Variables"));
            if (command.Contains("--figure"))
                Assert.Contains("first%20UIP", Assert.Single(await tab.All("#result img", "src")));
        }
        Assert.Equal(2, await tab.Page.EvaluateExpressionAsync<int>(
            "[...document.querySelectorAll('#lesson img')].filter(image => image.naturalWidth > 0).length"));

        static string Squeezed(string text) => Regex.Replace(text, @"\s", "");
    }

    [Fact]
    public async Task The_first_example_runs_in_Firefox()
    {
        using var site = new Site
        {
            Probe = """
                <iframe src="./"></iframe><script>
                const plan = () => frames[0].document.querySelector("iframe")?.srcdoc;
                setInterval(() => plan()?.includes("3 moves, proven shortest") && fetch("passed"), 100);
                </script>
                """,
        };
        using var profile = new Scratch();
        string settings = profile.Write("user.js", """user_pref("network.dns.disabled", true);""");
        string[] words = ["--headless", "--profile", Path.GetDirectoryName(settings)!, $"{site.Address}probe.html"];
        using var firefox = Process.Start(Repository.Program("firefox-esr"), words);
        try
        {
            await site.Passed.Task.WaitAsync(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);
        }
        finally
        {
            firefox.Kill(entireProcessTree: true);
            await firefox.WaitForExitAsync(TestContext.Current.CancellationToken);
        }
    }
}
