using Browser = BlocksPlanner.Tests.Cli.Browser;

namespace BlocksPlanner.Tests.Web;

/// <summary>The playground with the user's own encoding.</summary>
public class AxiomTests(Browser browser) : IClassFixture<Browser>
{
    private const string NothingMoves = """
        # <img src=x>
        step nothing moves:
          forall x in blocks, y in supports: on(x, y) <-> on'(x, y)
        """;

    private static readonly string Mine = $"# mine\n{UserEncoding.ShippedText("two-argument")}";

    [Fact]
    public async Task Axioms_from_the_menu_are_edited_and_then_plan_and_are_listed_traced_and_compared()
    {
        await using var tab = await Tab.Open(browser);
        Assert.Equal(UserEncoding.ShippedNames.Order(), await tab.All("#axioms-examples option"));
        Assert.Single(await tab.All("[hidden] #axioms"));
        await tab.Choose("#examples", "encodings/split.axioms");
        Assert.Empty(await tab.All("[hidden] #axioms"));
        Assert.Equal(UserEncoding.ShippedText("split"), await tab.Value("#axioms"));
        Assert.Contains("--encoding encodings/split.axioms", await tab.Text("#command"));

        await tab.Paste("axioms", Mine);
        await tab.Click("#run");
        Assert.Contains("--encoding my.axioms", await tab.Text("#command"));
        Assert.Contains("3 moves, proven shortest", await tab.Html());
        await tab.View("clauses");
        Assert.Contains("preconditions", await tab.Text("#result"));
        await tab.View("trace");
        Assert.Contains("move(", (await tab.All("#result"))[0]);

        await tab.View("compare");
        await tab.Click("#encodings [value=direct]");
        await tab.Click("#encodings [value='my.axioms']");
        Assert.Contains("--encoding direct,my.axioms", await tab.Text("#command"));
        Assert.Contains("my.axioms", await tab.InFrame("document.querySelector('table')?.textContent"));
    }

    [Fact]
    public async Task A_slip_and_a_warning_have_their_places_and_a_wrong_encoding_has_its_smallest_case()
    {
        await using var tab = await Tab.Open(browser, Check("step a:\n  forall x in blocks: on(x, y)"));
        Assert.StartsWith("my.axioms:2:29: ", await tab.Text("#messages button.error"));
        Assert.Equal(2, await tab.MarkedLine("axioms"));

        await tab.Paste("axioms", $"{NothingMoves}\nstate slip:\n  lonely");
        await tab.Click("#run");
        Assert.StartsWith("my.axioms:5:3: warning: 'lonely'", await tab.Text("#messages button:not(.error)"));
        Assert.Matches(@"^wrong: .*`nothing moves` \(line 2\)", await tab.Text(".verdict.invalid"));
        Assert.Equal(2, await tab.MarkedLine("axioms"));
        Assert.Equal(2, (await tab.All(".scene")).Length);
        Assert.Contains("[A]", await tab.Text(".scene pre"));
        Assert.Matches("(?s)k = 1:.*initial: .*The clauses that forbid it:.*Tried: ", await tab.Text(".case"));
    }

    [Fact]
    public async Task A_check_can_be_stopped_and_a_shipped_encoding_is_right()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Choose("[name=seconds]", "600");
        await tab.Page.ClickAsync("[name=view][value=verdict]");
        await tab.Click("#stop");
        Assert.StartsWith("Stopped", await tab.Text("#status"));

        await tab.Choose("#examples", "encodings/two-argument.axioms");
        Assert.StartsWith("right: ", await tab.Text(".verdict.valid"));
        Assert.Contains("no proof", await tab.Text(".case"));
    }

    [Fact]
    public async Task Axioms_are_kept_by_a_link_a_reload_undo_and_the_history_and_stay_text()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Choose("[name=encoding]", "my.axioms");
        await tab.Paste("axioms", NothingMoves);
        await tab.View("verdict");
        await tab.Page.ClickAsync("#share");
        await tab.Until("window.link");
        await using (var student = await Tab.Open(browser, new Uri(await tab.Value("#link")).Fragment))
        {
            Assert.Equal(NothingMoves, await student.Value("#axioms"));
            Assert.StartsWith("wrong: ", await student.Text("#result"));
        }

        await tab.Page.BringToFrontAsync();
        await tab.View("clauses");
        await tab.Choose("#examples", "encodings/split.axioms");
        await tab.Press("Control+z");
        await tab.Reload();
        Assert.Equal(NothingMoves, await tab.Value("#axioms"));

        await tab.Choose("#examples", "encodings/split.axioms");
        await tab.Choose("#examples", "problems/reversal.yaml");
        await tab.ChooseEdit("# <img src=x>");
        Assert.Equal(NothingMoves, await tab.Value("#axioms"));
        Assert.Contains("reversal.yaml --encoding my.axioms", await tab.Text("#command"));
        Assert.Empty(await tab.All("img[src=x]"));
    }

    private static string Check(string axioms) => ShareTests.Fragment(new { view = "verdict", axioms });
}
