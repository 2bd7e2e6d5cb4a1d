namespace BlocksPlanner.Checker;

/// <summary>Numbers and words from a stream of ASCII text, in constant memory.</summary>
internal sealed class TokenReader(Stream stream, CancellationToken cancellation)
{
    public const int End = -1;

    private const int DosEnd = 0x1A, LongestWord = 100, Lookahead = 32;

    private readonly byte[] buffer = new byte[1 << 16];
    private int position, length;
    private long consumed, lineStart;
    private long? firstCommentCutByReturn;
    private bool hasLineFeed;

    public long Line { get; private set; } = 1;

    public long Column => consumed + position - lineStart + 1;

    /// <summary>A few of the next bytes; none only at the end.</summary>
    public ReadOnlySpan<byte> Upcoming =>
        Current == End ? [] : buffer.AsSpan(position, Math.Min(Lookahead, length - position));

    private int Current
    {
        get
        {
            if (position < length)
                return buffer[position];
            cancellation.ThrowIfCancellationRequested();
            (consumed, position, length) = (
                consumed + length,
                0,
                stream.ReadAtLeast(buffer, Lookahead, throwOnEndOfStream: false)
            );
            return length == 0 ? End : buffer[0];
        }
    }

    public int ReadByte() => Current == End ? End : buffer[position++];

    /// <summary>The first character of the next token, or <see cref="End"/>.</summary>
    public int Peek()
    {
        while (IsBlank(Current))
        {
            int blank = ReadByte();
            hasLineFeed |= blank == '\n';
            if (blank == '\n' || (blank == '\r' && Current != '\n'))
                (Line, lineStart) = (Line + 1, consumed + position);
        }
        return Current;
    }

    /// <summary>The same, past any comments: each runs from a <c>c</c> to the end of its line.</summary>
    public int SkipComments()
    {
        while (Peek() is 'c' or 'C')
        {
            while (Current is not ('\n' or '\r' or End))
                position++;
            long line = Line;
            while (Current != '\n' && IsBlank(Current))
                position++;
            if (Current is not ('\n' or End))
                (Line, lineStart) = (Line + 1, consumed + position);
            if (Current is not ('\n' or End or 'c' or 'C'))
                firstCommentCutByReturn ??= line;
        }
        return Current;
    }

    /// <summary>
    /// The line of a comment that a lone carriage return ended, if line feeds have shown that lines do not end so here.
    /// </summary>
    public long? FindUnclearComment() => hasLineFeed ? firstCommentCutByReturn : null;

    public bool IsAtEndOfLine()
    {
        while (IsBlank(Current) && Current is not ('\n' or '\r'))
            position++;
        return Current is '\n' or '\r' or End;
    }

    /// <summary>Takes the next token, or as much of it as any format could mean.</summary>
    public string ReadWord()
    {
        string word = "";
        for (Peek(); Current > ' ' && word.Length < LongestWord; position++)
            word += (char)Current;
        return word;
    }

    public int ReadNumber()
    {
        int sign = Peek() == '-' ? -1 : 1, digits = 0;
        if (Current is '-' or '+')
            position++;
        long value = 0;
        for (int next; (next = Current) is >= '0' and <= '9'; position++, digits++)
        {
            value = (10 * value) + (next - '0');
            if (value > int.MaxValue)
                throw new UnreadableException($"a number is larger than {int.MaxValue}");
        }
        if (digits > 0 && (IsBlank(Current) || Current == End))
            return sign * (int)value;
        throw Current == End
            ? new CheckException("the file ends in the middle of a step")
            : new UnreadableException("expected a number");
    }

    /// <summary>Reads numbers up to a 0.</summary>
    public List<int> ReadList()
    {
        List<int> numbers = [];
        for (int number; (number = ReadNumber()) != 0;)
            numbers.Add(number);
        return numbers;
    }

    private static bool IsBlank(int character) => character is ' ' or (>= '\t' and <= '\r') or DosEnd;
}
