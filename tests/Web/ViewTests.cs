using System.IO.Compression;
using PuppeteerSharp;
using Browser = BlocksPlanner.Tests.Cli.Browser;

namespace BlocksPlanner.Tests.Web;

/// <summary>The playground's views show what the terminal prints.</summary>
public class ViewTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public void The_download_is_at_most_4_and_a_half_MB_compressed_and_is_kept_from_Jekyll()
    {
        Assert.True(File.Exists(Path.Combine(Site.Folder, ".nojekyll")));
        using var packed = new MemoryStream();
        foreach (string path in Directory.GetFiles(Site.Folder, "*", SearchOption.AllDirectories))
        {
            using var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true);
            gzip.Write(File.ReadAllBytes(path));
        }
        Assert.InRange(packed.Length, 1, 4_500_000);
    }

    [Fact]
    public async Task An_example_is_planned_under_a_sub_path_and_each_view_is_its_command_line()
    {
        await using var tab = await Tab.Open(browser);
        Assert.Contains(tab.Requests, url => url.EndsWith(".wasm", StringComparison.Ordinal));
        Assert.StartsWith("3 moves, proven shortest", await tab.InFrame("window.summary?.textContent"));
        string[] encodings = [.. Planner.EncodingNames, .. UserEncoding.ShippedNames, "my.axioms"];
        Assert.Equal(encodings, await tab.All("[name=encoding] option"));
        Assert.Equal(Planner.SolverNames, await tab.All("[name=solver] option"));
        Assert.Equal(["auto", "cost", "steps", "any"], await tab.All("[name=objective] option"));

        await tab.Choose("#examples", "problems/deadlock.yaml");
        Assert.StartsWith(await InTerminal(tab), await tab.Html());
        Assert.Contains("Why no plan is shorter", await tab.Html());

        await tab.View("trace");
        string trace = (await InTerminal(tab)).Replace("--trace-all", "“every step”", StringComparison.Ordinal);
        Assert.Equal(Squeezed(trace), Squeezed((await tab.All("#result .outline"))[0]));
        Assert.Contains("DPLL", Assert.Single(await tab.All("#result img", "src")));
        await tab.View("clauses");
        await tab.Choose("[name=encoding]", "binary");
        Assert.EndsWith("deadlock.yaml --encoding binary --moves 1 --format text", await tab.Text("#command div"));
        Assert.EndsWith(Squeezed((await InTerminal(tab)).Split("exactly")[1]), Squeezed((await tab.All("#result"))[0]));
        Assert.StartsWith("unsatisfiable", await tab.Text("#result"));
        Assert.Empty(await tab.All("details[open]"));
        await tab.Choose("[name=encoding]", "deadlock");
        Assert.Matches(@"\Asatisfiable.*\s+twice_", await tab.Text("#result"));

        await tab.View("compare");
        await tab.Click("#encodings [value=direct]");
        await tab.Click("#encodings [value=deadlock]");
        Assert.Equal("4", await tab.InFrame("`${document.querySelectorAll('.bar').length || ''}`"));
        await tab.Choose("[name=each]", "0.2");
        await tab.Choose("[name=over]", "sizes");
        Assert.Contains("<polyline", await tab.Html());

        static string Squeezed(string text) => string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)));
    }

    [Fact]
    public async Task Logic_answers_each_question_and_marks_a_slip()
    {
        await using var tab = await Tab.Open(browser);
        await tab.View("logic");
        using var scratch = new Scratch();
        string path = scratch.Write("formula.txt", await tab.Value("#formula"));
        foreach (string question in await tab.All("[name=question] option", "value"))
        {
            await tab.Choose("[name=question]", question);
            Assert.Equal(Run.Plan(["logic", .. question.Split(' '), path]).Lines.Select(line => line.TrimStart()),
                await tab.All("#result .listing div"));
        }
        await tab.Paste("formula", "p &\n| q");
        await tab.Click("#run");
        Assert.Equal(2, await tab.MarkedLine("formula"));
    }

    [Theory]
    [InlineData("problems/deadlock.yaml", "steps"), InlineData("problems/pddl/ferry/problem.pddl", "steps")]
    [InlineData("problems/two-arms.yaml", ""), InlineData("problems/three-places.yaml", "")]
    public async Task The_moves_that_the_page_lists_pass_its_check(string example, string objective)
    {
        await using var tab = await Tab.Open(browser);
        await tab.Choose("[name=objective]", objective);
        await tab.Choose("#examples", example);
        string moves = await tab.InFrame("document.readyState === 'complete' && document.querySelector('ol').innerText");
        await tab.View("check");
        await tab.Paste("plan", moves);
        await tab.Click("#run");
        Assert.StartsWith("valid", await tab.Text("#result"));
    }

    [Fact]
    public async Task Messages_name_the_pages_controls_and_no_flag_or_other_command()
    {
        await using var tab = await Tab.Open(browser);
        await tab.View("check");
        await Check("step 1:\nput C on the table\nstep 2:\nput B on C\nput A on B", "under Steps");
        await tab.Choose("[name=steps]", "forall");
        Assert.StartsWith("invalid", await tab.Text("#result"));
        await tab.Choose("[name=steps]", "");
        await Check("Sure! Here is my plan:\n1. move C to the table\n2. move B to C", "Write only the steps");
        await tab.View("plan");
        await tab.Choose("#examples", "problems/three-places.yaml");
        await tab.Choose("[name=encoding]", "pruned");
        await AssertSays("Choose the encoding");

        async Task Check(string plan, string message)
        {
            await tab.Paste("plan", plan);
            await tab.Click("#run");
            await AssertSays(message);
        }

        async Task AssertSays(string message)
        {
            Assert.Contains(message, await tab.Text("#messages"));
            Assert.DoesNotMatch("--|plan score", await tab.Text("#messages") + await tab.Text("#result"));
        }
    }

    [Fact]
    public async Task Errors_and_wrong_steps_mark_their_lines()
    {
        await using var tab = await Tab.Open(browser);
        await tab.View("check");
        await tab.Paste("plan", "move C to table\nmove A to B\nmove B to C");
        await tab.Click("#run");
        Assert.StartsWith("invalid: step 3", await tab.Text("#result"));
        Assert.Equal(3, await tab.MarkedLine("plan"));
        await tab.Paste("plan", "move C to table\nmove B to C\nmove A to B");
        await tab.Click("#run");
        Assert.StartsWith("valid: 3 moves", await tab.Text("#result"));
        Assert.Equal(0, await tab.MarkedLine("plan"));

        await tab.Paste("yaml", "initial:\n  - [A, B]\ngoal:\n  - [B, Q]\n");
        await tab.View("plan");
        Assert.StartsWith("problem.yaml:4:9: goal names block 'Q'", await tab.Text("#messages"));
        Assert.Equal(4, await tab.MarkedLine("yaml"));
        await tab.Click("#messages button");
        await tab.Page.Keyboard.PressAsync("Delete");
        await tab.Page.Keyboard.TypeAsync("A");
        await tab.Click("#run");
        Assert.Contains("2 moves, proven shortest", await tab.Html());

        await tab.Click("[name=language][value=pddl]");
        Assert.StartsWith(await InTerminal(tab), await tab.Html());
        await tab.Choose("#examples", "problems/pddl/weights/problem.pddl");
        Assert.Contains("proven cheapest", await tab.Html());
        await tab.Click("#random");
        Assert.Contains("blocks-8-seed-", await tab.Value("#problem"));
        Assert.Contains("proven shortest", await tab.Html());
        await tab.Paste("domain", "(define (domain blocksworld)\n(:predicate))");
        await tab.Click("#run");
        Assert.Equal((2, 0), (await tab.MarkedLine("domain"), await tab.MarkedLine("problem")));
    }

    [Fact]
    public async Task An_error_goes_when_its_text_is_edited_even_during_the_run()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Type("yaml", "initial: [[A]]\ngoal: [[A]");
        await tab.Press("Control+Enter");
        Assert.Single(await tab.All("#messages .error"));
        await tab.Press("]");
        await AssertNoError();

        await tab.Press("Backspace");
        // In one task of the page, so that the run cannot end before the edit.
        await tab.Page.EvaluateExpressionAsync(
            "document.getElementById('run').click(); document.execCommand('insertText', false, ']')"
        );
        await tab.Settle();
        await AssertNoError();

        async Task AssertNoError()
        {
            Assert.Empty(await tab.All("#messages *, .marked"));
            Assert.Equal("Changed. Press Run.", await tab.Text("#status"));
        }
    }

    [Fact]
    public async Task A_long_search_shows_progress_and_gives_its_best_plan_at_Stop_or_at_the_limit()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Choose("[name=seconds]", "600");
        await tab.Paste("yaml", Run.Plan("generate", "--blocks", "40", "--places", "3").Out);
        await tab.Page.ClickAsync("#run");
        await tab.Until(@"/^at least \d+ moves, best plan \d+/.test(document.getElementById('status').textContent)");
        await tab.Click("#stop");
        Assert.StartsWith("Stopped", await tab.Text("#status"));
        Assert.Contains("the search was interrupted", await tab.Html());

        // Each choice replaces the run before. In the last, only the solver's own loop can look at the clock.
        await tab.Paste("yaml", Run.Plan("generate", "--blocks", "14").Out);
        await tab.Page.SelectAsync("[name=encoding]", "direct");
        await tab.Page.SelectAsync("[name=solver]", "dpll");
        await tab.Choose("[name=seconds]", "1");
        Assert.Contains("the time limit of 1 s was reached", await tab.Html());
    }

    [Fact]
    public async Task Work_that_does_not_answer_Stop_is_ended_and_the_next_run_works()
    {
        await using var tab = await Tab.Open(browser);
        // Reading never looks up, and this takes many seconds to read.
        await tab.Paste("yaml", $"initial: [{string.Concat(Enumerable.Repeat("[],", 500_000))}]");
        await tab.Page.ClickAsync("#run");
        await tab.Click("#stop");
        Assert.StartsWith("Stopped", await tab.Text("#status"));

        await tab.Choose("#examples", "problems/sussman.yaml");
        Assert.Contains("3 moves, proven shortest", await tab.Html());
        Assert.Equal(2, tab.Requests.Count(url => url.EndsWith("/dotnet.js", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task The_playground_works_by_keyboard_at_a_phones_width()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Page.SetViewportAsync(new ViewPortOptions { Width = 340, Height = 700 });
        var keyboard = tab.Page.Keyboard;
        await TabTo("#yaml");
        await keyboard.TypeAsync("# mine\n");
        await keyboard.DownAsync("Control");
        await keyboard.PressAsync("Enter");
        await keyboard.UpAsync("Control");
        await tab.Settle();
        Assert.StartsWith("plan problem.yaml", await tab.Text("#command"));

        await TabTo("[name=view]");
        foreach (string word in new[] { "encode", "--trace", "compare", "" })
        {
            await keyboard.PressAsync("ArrowRight");
            await tab.Settle();
            Assert.Contains(word, await tab.Text("#command"));
            Assert.Equal(340, await tab.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        }
        await TabTo("#plan");
        await keyboard.TypeAsync("move A to B");
        await TabTo("#run");
        await keyboard.PressAsync("Space");
        await tab.Settle();
        Assert.StartsWith("invalid: step 1", await tab.Text("#result"));

        async Task TabTo(string selector)
        {
            for (int presses = 0; await tab.All($"{selector}:focus") is []; presses++)
            {
                Assert.True(presses < 12, selector);
                await keyboard.PressAsync("Tab");
            }
        }
    }

    [Fact]
    public async Task A_host_that_lacks_a_file_gets_a_message()
    {
        await using var tab = await Tab.Open(browser, lost: "BlocksPlanner.Planning");
        await tab.Until("!document.getElementById('notice').hidden");
        Assert.StartsWith("The planner could not be loaded", await tab.Text("#notice"));
    }

    private static async Task<string> InTerminal(Tab tab)
    {
        var words = (await tab.Text("#command div")).Replace(" --figure figure.svg", "").Split(' ').Skip(1);
        return Run.Plan([.. words.Select(word => word.Contains('/') ? Path.Join(Repository.Root, word) : word)]).Out;
    }
}
