using System.Text;

namespace BlocksPlanner.Input;

/// <summary>A file that is too large to hold, as plain bytes: unpacked, in UTF-8, without a byte-order mark.</summary>
internal static class TextStream
{
    /// <summary>
    /// This and reading may throw <see cref="InvalidDataException"/>, if the file cannot be unpacked.
    /// </summary>
    public static LookaheadStream Of(Stream source)
    {
        var text = new LookaheadStream(source);
        if (Compression.FormatOf(text.Peek(Compression.MarkLength)) is { } format)
            text = new LookaheadStream(Compression.Unpack(text, format));
        if (TextDecoder.WideEncodingOf(text.Peek(4)) is { } wide)
            text = new LookaheadStream(Encoding.CreateTranscodingStream(text, wide, Encoding.UTF8));
        if (text.Peek(Encoding.UTF8.Preamble.Length).SequenceEqual(Encoding.UTF8.Preamble))
            text.ReadExactly(new byte[Encoding.UTF8.Preamble.Length]);
        return text;
    }
}
