using System.Buffers.Text;
using System.IO.Compression;
using System.Text.Json;
using BlocksPlanner.Tests.Cli;

namespace BlocksPlanner.Tests.Web;

/// <summary>The playground's links, and what it keeps over a reload.</summary>
public class ShareTests(Browser browser) : IClassFixture<Browser>
{
    private const string Markup = "initial: [['</script>', '<img/src=x>']]\ngoal: [['<img/src=x>', '</script>']]\n";

    [Fact]
    public async Task A_link_opened_afresh_has_the_problem_and_the_view_and_its_names_stay_text()
    {
        string link;
        await using (var teacher = await Tab.Open(browser))
        {
            await teacher.Paste("yaml", Markup);
            await teacher.View("clauses");
            await teacher.Choose("[name=encoding]", "relation");
            await teacher.Page.ClickAsync("#share");
            await teacher.Until("window.link");
            link = await teacher.Value("#link");
            Assert.StartsWith($"{teacher.Site.Address}#v1.", link);
        }

        await using var tab = await Tab.Open(browser, new Uri(link).Fragment);
        Assert.Equal(Markup, await tab.Value("#yaml"));
        Assert.Contains("relation encoding", await tab.Text("#result"));
        Assert.Contains("</script>", (await tab.All("#result"))[0]);
        Assert.Empty(await tab.All("#output img"));
        await tab.View("plan");
        Assert.Contains(
            "move </script> from table to <img/src=x>",
            await tab.InFrame("document.getElementById('moves')?.textContent")
        );

        await tab.Paste("yaml", $"{Markup}# mine");
        await tab.Reload();
        Assert.Equal($"{Markup}# mine", await tab.Value("#yaml"));
        await tab.Choose("#examples", "problems/reversal.yaml");
        await tab.ChooseEdit("initial: [['</script>'");
        Assert.Equal($"{Markup}# mine", await tab.Value("#yaml"));
    }

    [Fact]
    public async Task A_damaged_or_huge_link_gets_a_message_and_costs_no_edits()
    {
        string good = Fragment(new { view = "trace", yaml = Markup });
        await using var tab = await Tab.Open(browser, good[..^9]);
        Assert.StartsWith("This link is damaged", await tab.Text("#notice"));
        await tab.Page.ClickAsync("#dismiss");
        await tab.Paste("yaml", "# mine");
        (string Fragment, string Message)[] links =
        [
            ("#%E0%A4%A", "damaged"),
            (good[..30] + (good[30] == 'A' ? 'B' : 'A') + good[31..], "damaged"),
            (Fragment<object?>(null), "damaged"),
            (Fragment(new { view = "plan", yaml = 7 }), "damaged"),
            ($"#v1.{new string('A', 100_000)}", "too large"),
            (Fragment(new { view = "plan", yaml = new string(' ', 20_000_000) }), "too large"),
            (Fragment(new { view = "constructor", encoding = "x --solver-command y", k = "-1" }), "view, encoding, k"),
        ];
        foreach (var (fragment, message) in links)
        {
            await tab.Page.EvaluateFunctionAsync("fragment => { location.hash = fragment; }", fragment);
            await tab.Until("!document.getElementById('notice').hidden");
            await tab.Settle();
            Assert.Contains(message, await tab.Text("#notice"));
            Assert.Equal("# mine", await tab.Value("#yaml"));
            Assert.Equal("plan problem.yaml --explain --time-limit 10s --format html", await tab.Text("#command"));
            await tab.Page.ClickAsync("#dismiss");
        }

        var noise = new byte[90_000];
        new Random(1).NextBytes(noise);
        await tab.Paste("yaml", Convert.ToBase64String(noise));
        await tab.Page.ClickAsync("#share");
        await tab.Until("document.getElementById('notice').textContent.includes('too large for a link')");
    }

    [Fact]
    public async Task The_notice_of_a_link_goes_when_the_link_is_no_longer_to_what_is_shown()
    {
        await using var tab = await Tab.Open(browser);
        Func<Task>[] changes =
        [
            () => tab.Type("yaml", "#"),
            () => tab.Press("Control+z"),
            () => tab.Choose("#examples", "problems/reversal.yaml"),
            () => tab.Click("#random"),
            () => tab.View("trace"),
        ];
        foreach (var change in changes)
        {
            await tab.Page.ClickAsync("#share");
            await tab.Until("window.link");
            await tab.Click("#run");
            Assert.Contains("link to this problem", await tab.Text("#notice:not([hidden])"));
            await change();
            Assert.Empty(await tab.All("#notice:not([hidden])"));
        }
    }

    /// <summary>The format as the manual gives it. Links that have been handed out must keep opening.</summary>
    internal static string Fragment<T>(T fields)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
            JsonSerializer.Serialize(zlib, fields);
        return $"#v1.{Base64Url.EncodeToString(packed.ToArray())}";
    }
}
