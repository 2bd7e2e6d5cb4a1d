using System.Text;
using System.Text.Json;
using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Answers.Steps;

/// <summary>
/// Reads JSON a token at a time, and holds only what is asked for. Invariant: the bytes from <c>start</c> to <c>end</c>
/// follow the current token.
/// </summary>
internal sealed class JsonTokens(StreamedText source) : IDisposable
{
    private static readonly JsonReaderOptions Options = new() { MaxDepth = InputLimits.MaxDepth };

    private readonly IEnumerator<string> pieces = source.ReadPieces().GetEnumerator();
    private JsonReaderState state = new(Options);
    private byte[] bytes = [];
    private int start, end, held;
    private bool isAtEnd;

    public JsonTokenType Type { get; private set; }

    /// <summary>Of a key or a scalar.</summary>
    public string Text { get; private set; } = "";

    public int Line { get; private set; } = 1;

    /// <summary>How many lists and objects are around the token.</summary>
    public int Depth { get; private set; }

    /// <summary>Whether a text is strict JSON, as far as its start shows.</summary>
    public static bool CanRead(StreamedText source)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(source.Start.Text), source.IsWhole, new(Options));
        try
        {
            while (reader.Read()) { }
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Goes to the next token, if there is one.</summary>
    /// <exception cref="JsonException">The text is not JSON.</exception>
    public bool MoveNext()
    {
        while (!TryTake())
        {
            if (isAtEnd)
                return false;
            Refill();
        }
        return true;
    }

    /// <summary>The value that starts at the current token. Its last token becomes the current one.</summary>
    public Node ReadValue()
    {
        held = 0;
        return ReadNode();
    }

    public void Dispose() => pieces.Dispose();

    private Node ReadNode()
    {
        if (Type == JsonTokenType.StartArray)
        {
            var list = new ListNode(0, []);
            while (HoldNext() != JsonTokenType.EndArray)
                list.Items.Add(ReadNode());
            return list;
        }
        if (Type != JsonTokenType.StartObject)
            return new TextNode(0, Text, IsQuoted: Type == JsonTokenType.String);
        var map = new MapNode(0, []);
        while (HoldNext() != JsonTokenType.EndObject)
        {
            var key = new TextNode(0, Text);
            HoldNext();
            map.Entries.Add((key, ReadNode()));
        }
        return map;
    }

    /// <summary>A token counts as the bytes of its node, and its text.</summary>
    private JsonTokenType HoldNext() =>
        MoveNext() && (held += 16 + Text.Length) <= InputLimits.MaxBytes ? Type : throw TooLong();

    private bool TryTake()
    {
        var reader = new Utf8JsonReader(bytes.AsSpan(start..end), isAtEnd, state);
        bool isFound = reader.Read();
        if (isFound)
            (Type, Depth, Text) = (reader.TokenType, reader.CurrentDepth, TextOf(ref reader));
        Line += bytes.AsSpan(start, (int)reader.BytesConsumed).Count((byte)'\n');
        (start, state) = (start + (int)reader.BytesConsumed, reader.CurrentState);
        return isFound;
    }

    private static string TextOf(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.TokenType switch
            {
                JsonTokenType.String or JsonTokenType.PropertyName => reader.GetString()?.Trim() ?? "",
                >= JsonTokenType.Number => Encoding.UTF8.GetString(reader.ValueSpan),
                _ => "",
            };
        }
        catch (InvalidOperationException)
        {
            throw new JsonException();
        }
    }

    /// <summary>At least doubles what is left, so that a long token is not scanned again for each piece.</summary>
    private void Refill()
    {
        bytes.AsSpan(start..end).CopyTo(bytes);
        (start, end) = (0, end - start);
        if (end > InputLimits.MaxBytes)
            throw TooLong();
        for (int left = end; end <= 2 * left && !(isAtEnd = !pieces.MoveNext());)
        {
            int needed = end + Encoding.UTF8.GetByteCount(pieces.Current);
            if (needed > bytes.Length)
                Array.Resize(ref bytes, Math.Max(needed, 2 * end));
            end += Encoding.UTF8.GetBytes(pieces.Current, bytes.AsSpan(end));
        }
    }

    private InputException TooLong() =>
        source.Refuse($"a value in line {Line} is larger than the limit of {InputLimits.MaxBytes >> 20} MiB");
}
