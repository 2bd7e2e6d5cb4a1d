using Browser = BlocksPlanner.Tests.Cli.Browser;

namespace BlocksPlanner.Tests.Web;

/// <summary>The playground loses nothing that was typed.</summary>
public class EditTests(Browser browser) : IClassFixture<Browser>
{
    private const string FirstLine = "initial: [[X, Y]]", Mine = $"{FirstLine}\ngoal: [[Y, X]]";
    private const string MineInMenu = $"{FirstLine} goal: [[Y, X]]", Reversal = "problems/reversal.yaml";

    [Theory, InlineData("#examples"), InlineData("#yaml"), InlineData("#blocks")]
    public async Task Undo_after_an_example_brings_the_typed_text_back_and_then_undoes_the_typing(string focus)
    {
        await using var tab = await Tab.Open(browser);
        await tab.Type("yaml", Mine);
        await tab.Choose("#examples", Reversal);
        await tab.Page.FocusAsync(focus);
        string[] texts = [Example("sussman"), FirstLine, $"{FirstLine}\n", Mine, Example("reversal")];
        foreach (string text in texts[..^1].Reverse().Append(texts[0]))
        {
            await tab.Press("Control+z");
            Assert.Equal(text, await tab.Value("#yaml"));
        }
        Assert.Contains(MineInMenu, await tab.Edits());
        foreach (var (index, text) in texts[1..].Index())
        {
            await tab.Press(index % 2 == 0 ? "Control+Shift+Z" : "Control+y");
            Assert.Equal(text, await tab.Value("#yaml"));
        }
    }

    [Fact]
    public async Task Undo_takes_back_a_random_problem_a_link_and_an_example_in_the_other_language()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Type("yaml", Mine);
        Func<Task>[] replacements =
        [
            () => tab.Click("#random"),
            () => OpenExercise(tab),
            () => tab.Choose("#examples", "problems/pddl/ferry/problem.pddl"),
        ];
        foreach (var replace in replacements)
        {
            await replace();
            await tab.Press("Control+z");
            Assert.Equal(Mine, await tab.Value("#yaml"));
            Assert.Contains("move Y from X to table", await tab.Html());
            Assert.Equal([MineInMenu], await tab.Edits());
        }
    }

    [Fact]
    public async Task Undo_from_the_browsers_menu_is_the_same_and_leaves_the_caret_at_the_change()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Type("yaml", Mine);
        await tab.Press("Control+Home");
        await tab.Page.Keyboard.TypeAsync("##");
        await tab.Choose("#examples", Reversal);
        for (int times = 0; times < 2; times++)
        {
            await tab.Page.Client.SendAsync(
                "Input.dispatchKeyEvent",
                new { type = "keyDown", commands = (string[])["undo"] }
            );
        }
        await tab.Press("!");
        Assert.Equal($"!{Mine}", await tab.Value("#yaml"));
    }

    [Fact]
    public async Task A_key_in_another_editor_or_in_an_example_or_a_link_costs_no_typed_problem()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Type("yaml", Mine);
        await tab.Choose("#examples", Reversal);
        await tab.Page.TypeAsync("#yaml", " ");
        await tab.Press("Backspace");
        Assert.Equal([MineInMenu], await tab.Edits());

        await tab.Click("[name=language][value=pddl]");
        await tab.Page.TypeAsync("#problem", ";");
        await OpenExercise(tab);
        await tab.Page.TypeAsync("#plan", "m");
        await tab.Page.TypeAsync("#yaml", " ");
        await tab.Reload();
        await tab.ChooseEdit(FirstLine);
        Assert.Equal(Mine, await tab.Value("#yaml"));

        await tab.ChooseEdit("m");
        Assert.Equal(("# exercise", "m"), (await tab.Value("#yaml"), await tab.Value("#plan")));
        string[] edits = await tab.Edits();
        await tab.Page.TypeAsync("#yaml", " ");
        await tab.Press("Backspace");
        Assert.Equal(edits, await tab.Edits());
    }

    [Fact]
    public async Task An_older_tab_that_runs_or_is_edited_costs_nothing_that_a_newer_one_typed()
    {
        await using var older = await Tab.Open(browser);
        await using (var newer = await older.OpenAnother())
            await newer.Type("yaml", Mine);
        await older.Page.BringToFrontAsync();
        await older.Press("Control+Enter");
        await older.View("trace");
        Assert.Equal([MineInMenu], await older.Edits());
        await using var third = await older.OpenAnother();
        Assert.Equal(Mine, await third.Value("#yaml"));

        await older.Page.BringToFrontAsync();
        await older.Type("yaml", "# older");
        await third.Page.BringToFrontAsync();
        await third.Reload();
        Assert.Equal(Mine, await third.Value("#yaml"));
        Assert.Equal(["# older", MineInMenu], await third.Edits());
    }

    [Fact]
    public async Task Each_editor_keeps_its_last_ten_texts_and_an_example_pushes_none_out()
    {
        await using var tab = await Tab.Open(browser);
        await tab.View("check");
        await tab.Type("plan", "move");
        string[] texts = [.. "abcdefghijkl".Select(letter => new string(letter, 3))];
        foreach (string text in texts)
            await tab.Type("yaml", text);
        await tab.Choose("#examples", Reversal);
        for (int times = 0; times < 2; times++)
        {
            await tab.Page.TypeAsync("#yaml", " ");
            await tab.Press("Backspace");
        }
        Assert.Equal(texts[2..].Reverse().Append("move"), await tab.Edits());
    }

    [Fact]
    public async Task Down_goes_through_the_edits_and_on_to_the_examples()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Type("yaml", "# first");
        await tab.Type("yaml", Mine);
        await tab.Page.FocusAsync("#examples");
        foreach (string text in new[] { Mine, "# first", Example("deadlock"), Example("dig-out") })
        {
            await tab.Press("ArrowDown");
            Assert.Equal(text, await tab.Value("#yaml"));
        }
    }

    [Fact]
    public async Task A_full_storage_gives_up_a_huge_edit_before_any_small_one()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Type("yaml", Mine);
        await tab.Paste("yaml", new string('#', 200_000));
        await tab.Choose("#examples", Reversal);
        await FillStorage(tab);
        await tab.Type("yaml", "# new");
        await tab.Reload();
        Assert.Equal(["# new", MineInMenu], await tab.Edits());

        await FillStorage(tab);
        await tab.Type("yaml", "# no room");
        Assert.StartsWith("This browser cannot keep", await tab.Text("#notice:not([hidden])"));
        Assert.Equal(["# no room", "# new", MineInMenu], await tab.Edits());
    }

    private static string Example(string name) => File.ReadAllText(Repository.Example($"{name}.yaml"));

    private static async Task OpenExercise(Tab tab)
    {
        string fragment = ShareTests.Fragment(new { view = "check", yaml = "# exercise" });
        await tab.Page.EvaluateFunctionAsync("fragment => { location.hash = fragment; }", fragment);
        await tab.Until("document.getElementById('yaml').value === '# exercise'");
        await tab.Settle();
    }

    private static async Task FillStorage(Tab tab) =>
        await tab.Page.EvaluateExpressionAsync(
            """
            for (let size = 1 << 23; size > 0; size >>= 1)
              try { localStorage.filler = (localStorage.filler ?? "") + "x".repeat(size); } catch {}
            """
        );
}
