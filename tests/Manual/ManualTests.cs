using System.Text.RegularExpressions;

namespace BlocksPlanner.Tests.Manual;

/// <summary>What the README, the docs and <c>--help</c> show is what happens.</summary>
public class ManualTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory
                .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/')),
        ];

    public static TheoryData<string> PagesWithCommands => [.. Pages.Where(page => Blocks(page.Data, "console").Any())];

    [Theory, MemberData(nameof(PagesWithCommands)), Trait("Runs", "Process")]
    public void Commands_print_what_the_page_shows(string page)
    {
        // A development build takes half a second to start, and the manual has some hundred commands.
        if (page != "README.md")
            Run.SkipWithoutPublishedBuild();
        using var folder = Scratch.WithExamples();
        CheckCommands(page, script => Run.Shell(folder, script).Out);
    }

    internal static void CheckCommands(string page, Func<string, string> outputOf)
    {
        foreach (var (command, output) in Examples(page))
        {
            foreach (string peer in Regex.Matches(command, "cadical|minisat|python3").Select(match => match.Value))
                Repository.Program(peer);
            string pattern = Regex
                .Escape(output)
                .Replace(@"\n…\n", @"\n(?:.*\n)+", StringComparison.Ordinal)
                .Replace("…", ".+", StringComparison.Ordinal);
            Assert.Matches($@"\A{pattern}\z", outputOf($"exec 2>&1; {command}"));
        }
    }

    internal static IEnumerable<(string Command, string Output)> Examples(string page) =>
        from block in Blocks(page, "console")
        from example in Regex.Split(block, @"(?m)^\$ ").Skip(1)
        let parts = example.Split('\n', 2)
        select (parts[0], parts[1]);

    [Fact, Trait("Runs", "Process")]
    public void The_examples_in_help_succeed()
    {
        Run.SkipWithoutPublishedBuild();
        using var folder = Scratch.WithExamples();
        var commands = Regex
            .Matches(Run.Plan("--help").Out.Split("Commands:")[1].Split("Examples:")[0], @"(?m)^  (\S+)")
            .Select(match => match.Groups[1].Value);
        string[] examples =
        [
            .. commands
                .Select(command => Run.Plan(command, "--help"))
                .Append(Run.Plan("--help"))
                .SelectMany(help =>
                    help.Out.Split("Examples:\n")[1].Split('\n', StringSplitOptions.RemoveEmptyEntries)
                ),
        ];
        Assert.True(examples.Length > 20);
        Assert.All(examples, example => Assert.True(Run.Shell(folder, example).Exit is 0 or 20, example));
    }

    [Fact]
    public void The_problems_shown_have_plans()
    {
        string[] problems = [.. Pages.SelectMany(page => Blocks(page.Data, "yaml"))];
        Assert.NotEmpty(problems);
        Assert.All(problems, text => Assert.Equal(PlanStatus.Optimal, Planner.Solve(ProblemFile.Parse(text)).Status));
    }

    [
        Theory,
        InlineData("relation"),
        InlineData("direct"),
        InlineData("binary"),
        InlineData("pruned"),
        InlineData("ground")
    ]
    public void The_clauses_shown_are_real(string encoding)
    {
        var lines = Run.Plan("encode", Repository.Example("sussman.yaml"), "--moves", "1", "--encoding", encoding)
            .Lines.Select(line => line.Split(' '))
            .ToList();
        var names = lines
            .Where(words => words is ["c", [>= '1' and <= '9', ..], ..])
            .ToDictionary(words => words[1], words => string.Join(' ', words[2..]));
        var real = lines.Select(words =>
            Sorted(
                words
                    .SkipLast(1)
                    .Select(word => (word[0] == '-' ? "¬" : "") + names.GetValueOrDefault(word.TrimStart('-')))
            )
        );

        string shown = Assert.Single(Blocks("docs/encodings.md", $"clauses {encoding}"));
        Assert.Subset(
            real.ToHashSet(),
            shown.TrimEnd().Split('\n').Select(line => Sorted(line.Split("  ")[0].Split(" ∨ "))).ToHashSet()
        );

        static string Sorted(IEnumerable<string> literals) => string.Join(' ', literals.Order(StringComparer.Ordinal));
    }

    internal static string Read(string page) => File.ReadAllText(Path.Combine(Repository.Root, page));

    private static IEnumerable<string> Blocks(string page, string kind) =>
        Regex.Matches(Read(page), $"(?ms)^```{kind}\n(.*?)^```").Select(match => match.Groups[1].Value);
}
