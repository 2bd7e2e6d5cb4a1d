using System.Text.RegularExpressions;

namespace BlocksPlanner.Tests.Support;

/// <summary>PDDL as nested lists, for tests that must not lean on the planner's own reader.</summary>
internal sealed record Tree(string? Word, List<Tree> Items)
{
    public string? Head => Items is [var first, ..] ? first.Word : null;

    public List<Tree> Tail => Items[1..];

    public static Tree Parse(string text)
    {
        Stack<Tree> open = new([new Tree(null, [])]);
        foreach (string token in Regex.Matches(text.ToLowerInvariant(), @"[()]|[^\s()]+").Select(match => match.Value))
        {
            var tree = token == ")" ? open.Pop() : new Tree(token == "(" ? null : token, []);
            if (token == "(")
                open.Push(tree);
            else
                open.Peek().Items.Add(tree);
        }
        return open.Single().Items.Single();
    }

    public IEnumerable<Tree> Sections(string head) => Items.Where(item => item.Head == head);

    /// <summary>What follows a keyword.</summary>
    public Tree After(string key) => Items[Items.FindIndex(item => item.Word == key) + 1];

    public override string ToString() => Word ?? $"({string.Join(' ', Items)})";
}
