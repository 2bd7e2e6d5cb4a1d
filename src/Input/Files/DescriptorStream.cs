using System.Runtime.InteropServices;

namespace BlocksPlanner.Input;

/// <summary>Whoever was reading our output has gone, as <c>head</c> does.</summary>
internal sealed class ClosedPipeException : Exception;

/// <summary>
/// Writes to a descriptor that the shell has opened, from where it stands. Opening its path again, or a
/// <see cref="FileStream"/> on it, would keep another position, and write over what is there or comes later. The
/// console's own stream writes on into a closed pipe in silence, and a long batch would run to its end for nobody.
/// </summary>
internal sealed class DescriptorStream(int descriptor) : SequentialStream
{
    private bool hasWritten;

    public override bool CanWrite => true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int written = (int)Libc.Write(descriptor, ref MemoryMarshal.GetReference(buffer), buffer.Length);
            int error = written < 0 ? Marshal.GetLastPInvokeError() : 0;
            // A short result is one write, and keeps its own exit code whether or not anybody reads it.
            if (error == Libc.BrokenPipe)
                buffer = hasWritten ? throw new ClosedPipeException() : [];
            else if (error == Libc.WouldBlock)
                Thread.Sleep(1);
            else if (error is not (0 or Libc.Interrupted))
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
            else
                buffer = buffer[Math.Max(written, 0)..];
        }
        hasWritten = true;
    }
}
