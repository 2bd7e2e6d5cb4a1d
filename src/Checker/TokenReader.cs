namespace BlocksPlanner.Checker;

/// <summary>Numbers and words from a stream of ASCII text, in constant memory.</summary>
internal sealed class TokenReader(Stream stream, CancellationToken cancellation = default)
{
    public const int End = -1;

    private readonly byte[] buffer = new byte[1 << 16];
    private int position, length;
    private long consumed, lineStart;

    public long Line { get; private set; } = 1;

    public long Column => consumed + position - lineStart + 1;

    private int Current
    {
        get
        {
            if (position < length)
                return buffer[position];
            cancellation.ThrowIfCancellationRequested();
            (consumed, position, length) = (consumed + length, 0, stream.Read(buffer));
            return length == 0 ? End : buffer[0];
        }
    }

    /// <summary>The first character of the next token, or <see cref="End"/>.</summary>
    public int Peek()
    {
        for (; Current is ' ' or (>= '\t' and <= '\r'); position++)
        {
            if (Current == '\n')
                (Line, lineStart) = (Line + 1, consumed + position + 1);
        }
        return Current;
    }

    public void SkipLine()
    {
        while (Current is not ('\n' or '\r' or End))
            position++;
    }

    /// <summary>Takes the next token, and returns its start: no word of any format is long.</summary>
    public string ReadWord()
    {
        string word = "";
        for (Peek(); Current > ' '; position++)
        {
            if (word.Length < 20)
                word += (char)Current;
        }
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
                throw new CheckException($"a number is larger than {int.MaxValue}");
        }
        if (digits > 0 && Current <= ' ')
            return sign * (int)value;
        throw new CheckException(
            Current == End ? "the file ends in the middle of a step" : "expected a number; only text is read"
        );
    }

    /// <summary>Reads numbers up to a 0.</summary>
    public List<int> ReadList()
    {
        List<int> numbers = [];
        for (int number; (number = ReadNumber()) != 0;)
            numbers.Add(number);
        return numbers;
    }
}
