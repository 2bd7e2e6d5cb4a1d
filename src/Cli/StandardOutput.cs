using System.Runtime.InteropServices;

namespace BlocksPlanner.Cli;

/// <summary>Whoever was reading standard output has gone, as <c>head</c> does.</summary>
internal sealed class ClosedPipeException : Exception;

/// <summary>
/// Standard output that notices a closed pipe. The console's own stream writes on in silence, and a long batch would
/// run to its end for nobody.
/// </summary>
internal sealed class StandardOutput : Stream
{
    private const short PollError = 0x8, PollHangUp = 0x10;

    private readonly Stream console = Console.OpenStandardOutput();
    private bool hasWritten;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        // A short result is one write, and keeps its own exit code whether or not anybody reads it.
        if (hasWritten && IsClosed())
            throw new ClosedPipeException();
        hasWritten = true;
        console.Write(buffer, offset, count);
    }

    public override void Flush() => console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static bool IsClosed()
    {
        var request = new PollRequest(Descriptor: 1, Events: 0, Answer: 0);
        return !OperatingSystem.IsWindows()
            && Poll(ref request, 1, 0) > 0
            && (request.Answer & (PollError | PollHangUp)) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest requests, nuint count, int timeout);

    private readonly record struct PollRequest(int Descriptor, short Events, short Answer);
}
