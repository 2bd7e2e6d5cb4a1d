using PuppeteerSharp;

namespace BlocksPlanner.Tests.Cli;

public class HtmlTests(Browser browser) : IClassFixture<Browser>
{
    /// <summary>What each block of a picture stands on, read from where it is on the screen.</summary>
    private const string Supports = """
        id => {
          const boxes = [...document.querySelectorAll(`#${id} .block`)].map(block =>
            [block.querySelector("title").textContent, block.querySelector("rect").getBoundingClientRect()]);
          const floor = document.querySelector(`#${id} .table`).getBoundingClientRect().top;
          const under = box => boxes.find(([, other]) =>
            Math.abs(other.left - box.left) < 1 && Math.abs(other.top - box.bottom) < box.height / 3);
          return boxes.map(([name, box]) => `${name} on ${box.bottom + box.height / 2 > floor ? "table" : under(box)[0]}`).sort();
        }
        """;

    [Fact]
    public Task Keys_buttons_and_the_slider_move_through_the_plan() =>
        browser.Visit(Html("deadlock.yaml"), async page =>
        {
            Assert.Equal(["A on table", "B on A", "C on table", "D on C"], await SupportsIn(page, "now"));
            await page.Keyboard.PressAsync("ArrowRight");
            Assert.Equal(["1 of 3: move B from A to table"], await Texts(page, "#caption"));
            await page.ClickAsync("#next");
            Assert.Equal(["A on table", "B on table", "C on table", "D on A"], await SupportsIn(page, "now"));
            await page.Keyboard.PressAsync("ArrowLeft");
            Assert.Equal(["B"], await Texts(page, "#now .current text"));
            await page.EvaluateExpressionAsync("slider.value = 3; slider.dispatchEvent(new Event('input'))");
            Assert.Equal(await SupportsIn(page, "goal"), await SupportsIn(page, "now"));
            await page.Keyboard.PressAsync("Home");
            Assert.Equal(["Start"], await Texts(page, "#caption"));
            Assert.Equal(["B"], await Texts(page, "#now .block:has(.twice) text"));
        });

    [Fact]
    public Task The_explanation_marks_its_blocks_and_names_stay_text() =>
        browser.Visit(
            Run.WithInput(
                "{initial: [[A, '<img src=x>'], [C, D], [E]], goal: [[A, D, E], [C, '<img src=x>']]}",
                ["-", "--explain", "--format", "html"]
            ),
            async page =>
            {
                Assert.Equal(["<img src=x>", "D"], await Texts(page, "#now .block:has(.in-conflict) text"));
                Assert.Equal(["E"], await Texts(page, "#now .block:has(.must-move) text"));
                await page.FocusAsync("#why li");
                Assert.Equal(["<img src=x>"], await Texts(page, "#now .picked text"));
                Assert.Contains("'<img src=x>' must move", (await Texts(page, "#why li"))[0]);
            }
        );

    [Fact]
    public Task A_set_has_a_line_for_each_encoding_with_no_mark_for_a_formula_that_was_never_built()
    {
        using var scratch = new Scratch();
        // Markup, as near as each system allows in a file's name.
        string name = OperatingSystem.IsWindows() ? "&lt;b&gt;.yaml" : "<b>.yaml";
        scratch.Write(name, SampleProblems.Uniform(9).ToText());
        scratch.Write("other.yaml", SampleProblems.Uniform(10).ToText());
        var run = Run.Plan(
            "compare",
            scratch.Root,
            "--encoding",
            "direct,binary",
            "--time-limit",
            "0",
            "--format",
            "html"
        );
        return browser.Visit(run, async page =>
        {
            Assert.Equal(4 * 2, (await Texts(page, ".plots polyline")).Length);
            string[] marks = await Texts(page, ".plots .cut-short");
            Assert.Equal(2, marks.Count(label => label.Contains($"{name}: over ")));
            Assert.Equal(marks, await Texts(page, ".plots figure:first-child .cut-short"));
        });
    }

    [Theory]
    [InlineData("random-20.yaml", "direct", "0", "Formula size", "^cut short$")]
    [InlineData("random-20.yaml", "direct", "0", "Time", @"^over [\d.,]+$")]
    [InlineData("random-20.yaml", "deadlock", "60", "Formula size", @"^\d+$")]
    [InlineData("three-stacks.yaml", "deadlock", "60", "Time", "^declined$")]
    [InlineData("pddl/ferry", "forall", "0", "Steps", "^cut short$")]
    [InlineData("pddl/ferry", "forall", "60", "Steps", "^3$")]
    [InlineData("random-20.yaml", "direct,forall", "0", "Length", "^at most 23$")]
    [InlineData("impossible.yaml", "direct,forall", "60", "Length", "^no plan$")]
    public Task A_bar_says_what_its_run_measured(
        string example,
        string encodings,
        string seconds,
        string plot,
        string label
    )
    {
        string path = Repository.Example(example);
        string[] files = File.Exists(path) ? [path] : [Path.Join(path, "domain.pddl"), Path.Join(path, "problem.pddl")];
        var run = Run.Plan(["compare", .. files, "--encoding", encodings, "--time-limit", seconds, "--format", "html"]);
        return browser.Visit(
            run,
            async page => Assert.Matches(label, (await Texts(page, $"[aria-label^='{plot}'] .value"))[0])
        );
    }

    [Fact]
    public Task Step_numbers_without_pictures_lie_within_their_panel()
    {
        string cars = string.Join(' ', Enumerable.Range(1, 5).Select(car => $"c{car}"));
        string At(string bank) => string.Concat(cars.Split(' ').Select(car => $"(at {car} {bank})"));
        using var scratch = new Scratch();
        string problem = scratch.Write(
            "five.pddl",
            $"(define (problem five) (:domain ferry) (:objects {cars} - car west east - bank)"
                + $"(:init (moored west) {At("west")}) (:goal (and {At("east")})))"
        );
        var run = Run.Plan(Repository.Example("pddl/ferry/domain.pddl"), problem, "--format", "html");
        return browser.Visit(run, async page =>
        {
            double[] roomAndNumber = await page.EvaluateFunctionAsync<double[]>(
                """
                () => {
                  const tenth = document.querySelector("li:nth-child(10)"), text = new Range();
                  text.selectNodeContents(tenth);
                  const room = text.getBoundingClientRect().left - tenth.parentElement.getBoundingClientRect().left;
                  const pen = document.createElement("canvas").getContext("2d");
                  pen.font = getComputedStyle(tenth).font;
                  return [room, pen.measureText("10. ").width];
                }
                """
            );
            Assert.InRange(roomAndNumber[1], 15, roomAndNumber[0]);
        });
    }

    [Theory, InlineData(340), InlineData(720)]
    public Task A_narrow_caption_shows_the_whole_move_and_the_picture_stays_still(int width) =>
        browser.Visit(Html("three-places.yaml"), async page =>
        {
            const string Top = "now.getBoundingClientRect().top + scrollY";
            await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 700 });
            double top = await page.EvaluateExpressionAsync<double>(Top);
            await page.Keyboard.PressAsync("ArrowRight");
            Assert.Equal(
                ["1 of 7: move C from B at place left to table at place middle"],
                await Texts(page, "#caption")
            );
            int[] hidden = await page.EvaluateExpressionAsync<int[]>(
                "[caption.scrollWidth - caption.clientWidth, caption.scrollHeight - caption.clientHeight]"
            );
            Assert.Equal([0, 0], hidden);
            Assert.Equal(top, await page.EvaluateExpressionAsync<double>(Top));
        });

    [Fact]
    public Task Space_plays_and_pauses_and_the_plan_stops_at_its_end() =>
        browser.Visit(Html("random-20.yaml"), async page =>
        {
            await page.Keyboard.PressAsync("Space");
            Assert.Equal(["Pause"], await Texts(page, "#play"));
            await page.Keyboard.PressAsync("Space");
            Assert.Equal(["Play"], await Texts(page, "#play"));
            await page.SelectAsync("#speed", "30");
            await page.ClickAsync("#play");
            await page.WaitForExpressionAsync("slider.value === slider.max && byId('play').textContent === 'Play'");
            Assert.Equal(await SupportsIn(page, "goal"), await SupportsIn(page, "now"));
        });

    [Fact]
    public Task Three_hundred_blocks_fit_the_window_and_zoom_to_a_readable_size() =>
        browser.Visit(Html("random-300.yaml"), async page =>
        {
            const string CurrentBox = "document.querySelector('#now .current').getBoundingClientRect()";
            await page.Keyboard.PressAsync("End");
            Assert.Equal(await SupportsIn(page, "goal"), await SupportsIn(page, "now"));
            Assert.True(
                await page.EvaluateExpressionAsync<bool>(
                    "document.documentElement.scrollWidth <= innerWidth "
                        + "&& now.getBoundingClientRect().bottom < innerHeight"
                )
            );
            await page.ClickAsync("#zoom");
            Assert.InRange(await page.EvaluateExpressionAsync<double>($"{CurrentBox}.height"), 15, 40);
            Assert.InRange(await page.EvaluateExpressionAsync<double>($"{CurrentBox}.top"), 0, 900);
        });

    [Theory, InlineData("light", 200, 255), InlineData("dark", 0, 60)]
    public Task The_page_follows_the_colour_scheme(string scheme, int darkest, int lightest) =>
        browser.Visit(Html("sussman.yaml"), async page =>
        {
            await page.EmulateMediaFeaturesAsync([
                new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = scheme },
            ]);
            Assert.InRange(await Red("body", "backgroundColor"), darkest, lightest);
            Assert.InRange(255 - await Red("#now text", "fill"), darkest, lightest);

            Task<int> Red(string selector, string property) =>
                page.EvaluateExpressionAsync<int>(
                    $"+getComputedStyle(document.querySelector('{selector}')).{property}.match(/\\d+/)[0]"
                );
        });

    [Fact]
    public Task Markup_in_names_stays_text()
    {
        const string Name = "</script><b>&amp;<!--";
        var run = Run.WithInput(
            $"name: '{Name}'\ninitial: [['{Name}', B]]\ngoal: [[B, '{Name}']]",
            "-",
            "--format",
            "html"
        );
        return browser.Visit(run, async page =>
        {
            Assert.Equal([Name], await Texts(page, "h1"));
            Assert.Equal([Name, "B"], await Texts(page, "#now title"));
            Assert.Empty(await Texts(page, "b"));
        });
    }

    [Fact]
    public Task A_problem_without_a_plan_shows_its_blocks_and_the_reason() =>
        browser.Visit(Html("impossible.yaml"), async page =>
        {
            Assert.StartsWith("no plan: the goal has a cycle", (await Texts(page, "#summary"))[0]);
            Assert.Equal(3, (await Texts(page, "#now .block")).Length);
        });

    [Fact]
    public Task A_comparison_has_its_table_and_bars_that_grow_with_the_formula() =>
        browser.Visit(Run.Plan("compare", Repository.Example("three-stacks.yaml"), "--format", "html"), async page =>
        {
            Assert.Equal(
                ["optimal", "optimal", "optimal", "declined", "declined", "optimal"],
                await Texts(page, "td:nth-child(3)")
            );
            string[] clauses = await Texts(page, "td:nth-child(8)");
            double[] widths = await page.EvaluateExpressionAsync<double[]>(
                "[...document.querySelectorAll('.bar')].map(bar => bar.getBoundingClientRect().width)"
            );
            Assert.Equal(12, widths.Length);
            Assert.Equal(
                clauses[..3].OrderBy(double.Parse),
                clauses[..3].Zip(widths).OrderBy(bar => bar.Second).Select(bar => bar.First)
            );
        });

    private static Run Html(string example) => Run.Plan(Repository.Example(example), "--format", "html");

    private static async Task<string[]> SupportsIn(IPage page, string picture)
    {
        await page.WaitForExpressionAsync("document.getAnimations().length === 0");
        return await page.EvaluateFunctionAsync<string[]>(Supports, picture);
    }

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)",
            selector
        );
}
