namespace BlocksPlanner.Reading.Yaml;

/// <summary>A value in a YAML or JSON file, and the offset at which it starts.</summary>
internal abstract record Node(int Offset);

/// <summary>Any scalar, as typed: <c>no</c>, <c>null</c> and <c>010</c> are text like any other.</summary>
internal sealed record TextNode(int Offset, string Text, bool IsQuoted = false) : Node(Offset);

internal sealed record ListNode(int Offset, List<Node> Items) : Node(Offset);

internal sealed record MapNode(int Offset, List<(TextNode Key, Node Value)> Entries) : Node(Offset)
{
    public Node? this[string key] =>
        Entries.Find(entry => entry.Key.Text.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;
}
