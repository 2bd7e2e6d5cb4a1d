namespace BlocksPlanner.Input;

/// <summary>A buffered stream whose next bytes can be looked at before they are read, even if it is a pipe.</summary>
internal sealed class LookaheadStream(Stream source) : SequentialStream
{
    private readonly byte[] buffered = new byte[1 << 14];
    private int start, end;
    private long position;

    public override long Position => position;

    /// <summary>
    /// Whether a read waits until its buffer is full, for the unpackers that take a short read for the end.
    /// </summary>
    public bool FillsBuffers { get; set; }

    /// <summary>So many bytes, or fewer at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (end - start < count)
        {
            buffered.AsSpan(start..end).CopyTo(buffered);
            (start, end) = (0, end - start);
            end += source.ReadAtLeast(buffered.AsSpan(end), count - end, throwOnEndOfStream: false);
        }
        return buffered.AsSpan(start, Math.Min(count, end - start));
    }

    public override int Read(Span<byte> buffer)
    {
        int count = 0;
        while (count < buffer.Length && (count == 0 || FillsBuffers) && !Peek(1).IsEmpty)
        {
            int taken = Math.Min(buffer.Length - count, end - start);
            buffered.AsSpan(start, taken).CopyTo(buffer[count..]);
            (start, count) = (start + taken, count + taken);
        }
        position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            source.Dispose();
        base.Dispose(disposing);
    }
}
