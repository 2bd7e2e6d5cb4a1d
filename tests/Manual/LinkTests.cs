using System.Text.RegularExpressions;

namespace BlocksPlanner.Tests.Manual;

/// <summary>Each relative link in the README and the docs leads to a file, and each anchor to a heading.</summary>
public class LinkTests
{
    [Theory, MemberData(nameof(ManualTests.Pages), MemberType = typeof(ManualTests))]
    public void Links_lead_somewhere(string page) =>
        Assert.Empty(Links(ManualTests.Read(page)).Where(link => !Resolves(page, link)).ToList());

    [Theory]
    [InlineData("#roads", true), InlineData("../README.md#limits", true), InlineData("../problems", true)]
    [InlineData("performance.md#the-frontier-frontier-large", true), InlineData("internals/recognition.md", true)]
    [InlineData("#road", false), InlineData("#Roads", false), InlineData("lesson.md#roads", false)]
    [InlineData("recognition.md", false), InlineData("../problems#roads", false)]
    public void A_link_needs_its_file_and_its_exact_anchor(string link, bool resolves) =>
        Assert.Equal(resolves, Resolves("docs/pddl.md", link));

    [Fact]
    public void Code_and_web_addresses_are_not_relative_links() =>
        Assert.Equal(
            ["a.md#b", "c.png"],
            Links("[`a`](a.md#b), `f[0](x)`, [web](https://example.org)\n```sh\n[no](no.md)\n```\n![c](c.png)")
        );

    private static IEnumerable<string> Links(string text) =>
        Regex
            .Matches(Regex.Replace(WithoutFences(text), "`[^`]*`", ""), @"\]\((?![a-z]+:)([^)]*)\)")
            .Select(match => match.Groups[1].Value);

    private static bool Resolves(string page, string link)
    {
        string[] parts = link.Split('#', 2);
        string target = parts[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        string path = Path.Combine(Repository.Root, target);
        return parts is [_, var anchor]
            ? File.Exists(path) && Anchors(File.ReadAllText(path)).Contains(anchor)
            : Path.Exists(path);
    }

    /// <summary>A heading's anchor is its text in lower case, without punctuation, with hyphens for spaces.</summary>
    private static IEnumerable<string> Anchors(string text) =>
        Regex
            .Matches(WithoutFences(text), "(?m)^#+ (.*)$")
            .Select(heading => Regex.Replace(heading.Groups[1].Value, @"[^\w -]", ""))
            .Select(words => words.ToLowerInvariant().Replace(' ', '-'));

    private static string WithoutFences(string text) => Regex.Replace(text, "(?ms)^```.*?^```", "");
}
