using System.Text;

namespace BlocksPlanner.Input;

/// <summary>
/// A user's file that may be too long to hold. Its start can be looked at, and then all of it read, once. It is decoded
/// and tidied as a <see cref="SourceText"/> is, a piece at a time.
/// </summary>
internal sealed class StreamedText
{
    private const int StartBytes = 1 << 20, PieceBytes = 1 << 15;

    private readonly Stream rest;
    private readonly byte[] start;

    public StreamedText(SourceText whole) => (Start, IsWhole, rest, start) = (whole, true, Stream.Null, []);

    private StreamedText(string name, byte[] start, Stream rest) =>
        (Start, this.start, this.rest) = (SourceText.Of(start.AsSpan(0, EndOfPiece(start)), name), start, rest);

    public SourceText Start { get; }

    /// <summary>Whether <see cref="Start"/> is all that there is.</summary>
    public bool IsWhole { get; }

    private static string TooLarge => $"the file is larger than the limit of {InputLimits.MaxStreamedBytes >> 30} GiB";

    public static StreamedText Open(Stream stream, string name)
    {
        if (stream.CanSeek && stream.Length > InputLimits.MaxStreamedBytes)
            throw new InputException(TooLarge, name);
        var text = new LookaheadStream(stream);
        Stream bytes = TextDecoder.WideEncodingOf(text.Peek(4)) is null ? text : TextStream.Of(text);
        var start = new byte[StartBytes];
        int count = bytes.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return count < start.Length ? new(SourceText.Of(start.AsSpan(0, count), name)) : new(name, start, bytes);
    }

    /// <summary>For what cannot be read in pieces. The limit is then that of any other file.</summary>
    public StreamedText ToWhole() => IsWhole ? this : new(SourceText.Read(rest, Start.Name, start: start));

    /// <summary>Without their line feeds.</summary>
    public IEnumerable<string> ReadLines()
    {
        var (line, count) = (new StringBuilder(), 0);
        foreach (string piece in ReadPieces())
        {
            int at = 0;
            for (int end; (end = piece.IndexOf('\n', at)) >= 0; at = end + 1)
            {
                if (++count > InputLimits.MaxSteps)
                    throw Refuse($"the file has more than the limit of {InputLimits.MaxSteps:N0} lines");
                yield return line.Append(piece, at, end - at).ToString();
                line.Clear();
            }
            if (line.Append(piece, at, piece.Length - at).Length > InputLimits.MaxBytes)
                throw Refuse($"line {count + 1} is longer than the limit of {InputLimits.MaxBytes >> 20} MiB");
        }
        yield return line.ToString();
    }

    /// <summary>The text, cut anywhere but inside a character.</summary>
    public IEnumerable<string> ReadPieces()
    {
        if (IsWhole)
        {
            yield return Start.Text;
            yield break;
        }
        byte[] buffer = [.. start];
        long total = 0;
        for (int count = buffer.Length; (count = TopUp(buffer, count)) > 0;)
        {
            int end = count < PieceBytes ? count : EndOfPiece(buffer.AsSpan(0, PieceBytes));
            if ((total += end) > InputLimits.MaxStreamedBytes)
                throw Refuse(TooLarge);
            if (buffer.AsSpan(0, end).Contains((byte)0))
                throw new InputException(SourceText.NotText, Start.Name);
            yield return TextDecoder.TidyPiece(TextDecoder.Decode(buffer.AsSpan(0, end)));
            buffer.AsSpan(end..count).CopyTo(buffer);
            count -= end;
        }
    }

    public InputException Refuse(string cause) => new(cause, Start.Name) { Fault = InputFault.PastLimit };

    /// <summary>Returns how many bytes the buffer then has: less than a piece only at the end.</summary>
    private int TopUp(byte[] buffer, int count)
    {
        var room = buffer.AsSpan(count, Math.Max(0, PieceBytes - count));
        return count + rest.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
    }

    /// <summary>After a line or a word if there is one, so that no line ending or colour code is cut in two.</summary>
    private static int EndOfPiece(ReadOnlySpan<byte> bytes) =>
        bytes.LastIndexOfAny("\n ,"u8) is >= 0 and int gap ? gap + 1
        : bytes.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF) is > 0 and int character ? character
        : bytes.Length;
}
