using System.Buffers;

namespace BlocksPlanner.Cli.Scoring;

/// <summary>
/// Splits a JSON list into its items, each as soon as it is whole, in memory that does not grow. It follows only quotes
/// and brackets, so that an item with a fault of syntax seldom takes the others with it.
/// </summary>
internal sealed class JsonList
{
    private const int LongestLookahead = 4096;

    private readonly ArrayBufferWriter<byte> text = new();
    private JsonLine item;
    private long line = 1, column, depth;
    private long? openedOnLine;
    private bool isInString, isEscaped;
    private byte previous;

    private bool IsInItem => text.WrittenCount > 0;

    /// <summary>Whether a list of objects comes next. A line such as <c>[INFO] done</c> is just a bad line.</summary>
    public static bool IsAhead(LookaheadStream stream)
    {
        bool isOpen = false;
        for (int count = 1; count < LongestLookahead && stream.Peek(count).Length == count; count++)
        {
            char next = (char)stream.Peek(count)[^1];
            if (isOpen && next is not (' ' or '\t'))
                return next is '{' or ']' or '\r' or '\n';
            if (next is not ('[' or ' ' or '\t' or '\r' or '\n'))
                return false;
            isOpen |= next == '[';
        }
        return isOpen;
    }

    /// <summary>Another list may follow the first, as when files are joined.</summary>
    public static IEnumerable<JsonLine> Read(Stream stream)
    {
        var (list, buffer) = (new JsonList(), new byte[1 << 16]);
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            for (int at = 0; (at += list.TakePlainText(buffer.AsSpan(at..count))) < count; at++)
            {
                if (list.Take(buffer[at]) is { } whole)
                    yield return whole;
            }
        }
        if (list.depth > 0)
            yield return list.item with { Fault = "the input ends inside this item: it is cut off, or lacks a }" };
        else if (list.IsInItem)
            yield return list.EndItem();
        else if (list.openedOnLine is { } line)
            yield return new JsonLine(line, null) { Fault = "this [ is never closed, so the list may be cut off" };
    }

    /// <summary>Most bytes are inside strings. Returns how many of them it took at once.</summary>
    private int TakePlainText(ReadOnlySpan<byte> bytes)
    {
        if (!isInString || isEscaped)
            return 0;
        int count = bytes.IndexOfAny("\"\\\r\n"u8) is >= 0 and int found ? found : bytes.Length;
        Keep(bytes[..count]);
        column += count;
        return count;
    }

    /// <summary>Returns the item that ends here, if one does.</summary>
    private JsonLine? Take(byte next)
    {
        bool isRestOfBreak = (previous, next) is ((byte)'\r', (byte)'\n');
        previous = next;
        if (isRestOfBreak)
            return null;
        char symbol = next == '\r' ? '\n' : (char)next;
        var whole = depth == 0 && !isInString && IsBetweenItems(symbol) ? Pass(symbol) : Add(symbol);
        (line, column) = symbol == '\n' ? (line + 1, 0) : (line, column + 1);
        return whole;
    }

    private bool IsBetweenItems(char symbol) =>
        symbol is ',' or '\n'
        || (symbol == ']' && openedOnLine is not null)
        || (!IsInItem && (symbol is ' ' or '\t' or '\x1a' || (symbol == '[' && openedOnLine is null)));

    private JsonLine? Pass(char symbol)
    {
        openedOnLine = symbol switch { '[' => line, ']' => null, _ => openedOnLine };
        return IsInItem ? EndItem() : null;
    }

    private JsonLine? Add(char symbol)
    {
        if (!IsInItem)
            item = new JsonLine(line, null, item.Item + 1, column);
        Keep([(byte)symbol]);
        // No string holds a line break, so the harm of a stray quote ends with its line.
        if (isInString)
            (isInString, isEscaped) = (symbol != '\n' && (isEscaped || symbol != '"'), !isEscaped && symbol == '\\');
        else if (symbol == '"')
            isInString = true;
        else if (symbol is '{' or '[')
            depth++;
        else if (symbol is '}' or ']' && depth > 0 && --depth == 0)
            return EndItem();
        return null;
    }

    private void Keep(ReadOnlySpan<byte> bytes)
    {
        if (text.WrittenCount <= JsonLines.LongestLine)
            text.Write(bytes);
    }

    private JsonLine EndItem()
    {
        var whole = item with { Text = JsonLines.TextOf(text) };
        text.ResetWrittenCount();
        return whole;
    }
}
