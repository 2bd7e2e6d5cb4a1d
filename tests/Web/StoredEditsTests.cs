using Browser = BlocksPlanner.Tests.Cli.Browser;

namespace BlocksPlanner.Tests.Web;

/// <summary>What a release of the playground left in a browser or in a link opens in every later one.</summary>
public class StoredEditsTests(Browser browser) : IClassFixture<Browser>
{
    private const string Yaml = "# Exercise 1: Größe\ninitial: [[A, B]]\ngoal: [[B, A]]\n", Plan = "move B to table\n";

    [Fact]
    public async Task A_link_of_the_first_release_opens()
    {
        await using var tab = await Tab.Open(browser, Stored("v1-playground-link.txt"));
        Assert.Equal((Yaml, Plan), (await tab.Value("#yaml"), await tab.Value("#plan")));
        Assert.StartsWith("plan validate problem.yaml my.plan", await tab.Text("#command"));
        Assert.Empty(await tab.All("#notice:not([hidden])"));
    }

    [Fact]
    public async Task A_link_of_the_first_release_leaves_the_users_axioms_alone()
    {
        await using var tab = await Tab.Open(browser);
        await tab.Choose("[name=encoding]", "my.axioms");
        await tab.Paste("axioms", "# mine");
        await tab.Page.EvaluateFunctionAsync("link => { location.hash = link; }", Stored("v1-playground-link.txt"));
        await tab.Until("document.getElementById('command').textContent.includes('validate')");
        Assert.Equal((Yaml, "# mine"), (await tab.Value("#yaml"), await tab.Value("#axioms")));
    }

    [Theory, InlineData("localStorage"), InlineData("sessionStorage")]
    public async Task The_texts_and_the_last_edit_of_the_first_release_open(string store)
    {
        await using var tab = await Tab.Open(browser);
        await tab.Page.EvaluateFunctionAsync(
            """
            (store, state) => {
              sessionStorage.clear();
              window[store].setItem("plan playground /courses/ai%20planning/", state);
            }
            """,
            store,
            Stored("v1-playground-storage.json")
        );
        await tab.Reload();
        Assert.Equal((Yaml, Plan), (await tab.Value("#yaml"), await tab.Value("#plan")));

        await tab.Reload();
        await tab.ChooseEdit("(define (problem mine)");
        Assert.StartsWith("(define (problem mine)", await tab.Value("#problem"));
        Assert.StartsWith("plan validate problems/pddl/domain.pddl problem.pddl", await tab.Text("#command"));
        await tab.ChooseEdit("# Exercise 1");
        Assert.Equal(Yaml, await tab.Value("#yaml"));
        Assert.Equal(3, (await tab.Edits()).Length);
    }

    private static string Stored(string name) => File.ReadAllText(Repository.Stored(name)).TrimEnd();
}
