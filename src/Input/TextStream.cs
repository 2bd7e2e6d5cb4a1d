using System.IO.Compression;
using System.Text;

namespace BlocksPlanner.Input;

/// <summary>
/// A file that is too large to hold, as plain bytes: unpacked if it is gzipped, in UTF-8, without a byte-order mark.
/// </summary>
internal sealed class TextStream : Stream
{
    public const string Damaged = "the gzip data is damaged or cut short";

    private readonly Stream source;
    private byte[] head;

    private TextStream(Stream source)
    {
        this.source = source;
        var first = new byte[4];
        head = first[..source.ReadAtLeast(first, first.Length, throwOnEndOfStream: false)];
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Reading may throw <see cref="InvalidDataException"/>, if the file is gzipped and damaged.</summary>
    public static Stream Of(Stream source)
    {
        // Without this, a download that was cut short would read as a formula with fewer clauses.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
        var text = new TextStream(source);
        if (text.head is [0x1F, 0x8B, ..])
            text = new TextStream(new GZipStream(text, CompressionMode.Decompress));
        if (TextDecoder.WideEncodingOf(text.head) is { } wide)
            text = new TextStream(Encoding.CreateTranscodingStream(text, wide, Encoding.UTF8));
        if (text.head.AsSpan().StartsWith(Encoding.UTF8.Preamble))
            text.head = text.head[Encoding.UTF8.Preamble.Length..];
        return text;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (head is [])
            return source.Read(buffer);
        int count = Math.Min(head.Length, buffer.Length);
        head.AsSpan(0, count).CopyTo(buffer);
        head = head[count..];
        return count;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            source.Dispose();
        base.Dispose(disposing);
    }
}
