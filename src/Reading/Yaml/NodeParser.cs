using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace BlocksPlanner.Reading.Yaml;

/// <summary>
/// Builds a tree of nodes from YamlDotNet's events, within the limits. An alias counts as all that it stands for.
/// </summary>
internal sealed class NodeParser
{
    private readonly record struct Extent(long Nodes, long Characters);

    private readonly SourceText source;
    private readonly int maxNodes;
    private readonly Scanner scanner;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, (Node Node, Extent Extent, int Height)> anchors = [];
    private Extent total;
    private int deepest;

    private NodeParser(SourceText source, int maxNodes)
    {
        (this.source, this.maxNodes) = (source, maxNodes);
        scanner = new Scanner(new StringReader(source.Text));
        parser = new Parser(scanner);
    }

    /// <summary>The file's one document, or null if it has none.</summary>
    public static Node? Parse(SourceText source, int maxNodes)
    {
        CheckWordCount(source);
        var reader = new NodeParser(source, maxNodes);
        try
        {
            return reader.ReadStream();
        }
        catch (YamlException error)
        {
            // A stray tab is reported from the start of the value before it.
            bool isTab = error.Message.Contains(" tab ", StringComparison.Ordinal);
            throw reader.SyntaxError(isTab ? reader.scanner.CurrentPosition : error.Start, error.Message);
        }
        catch (Exception error)
            when (error is InvalidOperationException or ArgumentException or FormatException or EndOfStreamException)
        {
            // The scanner reports some malformed text, such as a bracket that is never closed, this way.
            throw reader.SyntaxError(
                reader.scanner.CurrentPosition,
                "a bracket, quote or escape here or above is incomplete"
            );
        }
    }

    /// <summary>
    /// One string can hold millions of names, and the parser would read all of it before any is counted.
    /// </summary>
    private static void CheckWordCount(SourceText source)
    {
        var (text, words, inWord, inComment) = (source.Text, 0, false, false);
        for (int offset = 0; offset < text.Length; offset++)
        {
            bool wasInWord = inWord;
            inComment = text[offset] != '\n' && (inComment || (text[offset] == '#' && !wasInWord));
            inWord = !inComment && text[offset] is not (' ' or ',' or '\t' or '\n' or '-');
            if (inWord && !wasInWord && ++words > InputLimits.MaxNodes)
                throw source.ErrorAt(
                    offset,
                    $"too many words: {InputLimits.TooManyBlocks} could need",
                    InputFault.PastLimit
                );
        }
    }

    private InputException SyntaxError(Mark mark, string message)
    {
        int offset = (int)Math.Min(mark.Index, source.Text.Length);
        int lineStart = source.Text.AsSpan(0, offset).LastIndexOf('\n') + 1;
        string hint = source.Text.AsSpan(lineStart).TrimStart(' ').StartsWith('\t')
            ? ". Indent with spaces, not tabs"
            : "";
        return source.ErrorAt(offset, $"not valid YAML or JSON: {Words.Printable(message.TrimEnd('.'))}{hint}");
    }

    private Node? ReadStream()
    {
        Node? document = null;
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            var node = ReadNode(depth: 1);
            parser.Consume<DocumentEnd>();
            if (node is TextNode { Text: "" })
                continue;
            if (document is not null)
                throw source.ErrorAt(node.Offset, "a second document starts here; keep one to a file");
            document = node;
        }
        return document;
    }

    private Node ReadNode(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return Expand(alias, depth);

        var start = parser.Consume<NodeEvent>();
        int offset = (int)start.Start.Index, deepestOutside = deepest;
        var before = total;
        deepest = 0;
        Count(offset, new Extent(1, start is Scalar text ? text.Value.Length : 0), start is Scalar ? depth - 1 : depth);
        Node node = start switch
        {
            Scalar scalar => new TextNode(offset, scalar.Value.Trim(), scalar.Style != ScalarStyle.Plain),
            SequenceStart => ReadList(offset, depth),
            _ => ReadMap(offset, depth),
        };

        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = (
                node,
                new Extent(total.Nodes - before.Nodes, total.Characters - before.Characters),
                deepest - depth
            );
        deepest = Math.Max(deepest, deepestOutside);
        return node;
    }

    private ListNode ReadList(int offset, int depth)
    {
        var list = new ListNode(offset, []);
        while (!parser.TryConsume<SequenceEnd>(out _))
            list.Items.Add(ReadNode(depth + 1));
        return list;
    }

    private MapNode ReadMap(int offset, int depth)
    {
        var map = new MapNode(offset, []);
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadNode(depth + 1);
            if (key is not TextNode name)
                throw source.ErrorAt(key.Offset, "a key must be a name, not a list or a map");
            map.Entries.Add((name, ReadNode(depth + 1)));
        }
        return map;
    }

    private Node Expand(AnchorAlias alias, int depth)
    {
        int offset = (int)alias.Start.Index;
        if (!anchors.TryGetValue(alias.Value, out var anchored))
            throw source.ErrorAt(
                offset,
                $"no anchor above is called {Words.Quote(alias.Value.Value)}. Quote a name that starts with *"
            );
        Count(offset, anchored.Extent, depth + anchored.Height);
        return anchored.Node with { Offset = offset };
    }

    private void Count(int offset, Extent extent, int depth)
    {
        total = new Extent(total.Nodes + extent.Nodes, total.Characters + extent.Characters);
        deepest = Math.Max(deepest, depth);
        if (depth > InputLimits.MaxDepth)
            throw source.ErrorAt(offset, InputLimits.TooDeep, InputFault.PastLimit);
        if (total.Characters > InputLimits.MaxBytes)
            throw source.ErrorAt(offset, $"with its aliases, {InputLimits.TooLarge}", InputFault.PastLimit);
        if (total.Nodes > maxNodes)
            throw source.ErrorAt(
                offset,
                $"too many entries: {InputLimits.TooManyBlocks} could need",
                InputFault.PastLimit
            );
    }
}
