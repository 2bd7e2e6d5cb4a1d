using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace BlocksPlanner.Input;

/// <summary>Packed files, told by their first bytes.</summary>
internal static class Compression
{
    public const int MarkLength = 6;

    /// <summary>The name of the format, or null if it is none that we know.</summary>
    public static string? FormatOf(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0x1F, 0x8B, ..] => "gzip",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "xz",
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, 0x41 or 0x72, ..] => "bzip2",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
            [0x5D, 0, 0, ..] => "lzma",
            [(byte)'P', (byte)'K', 3, 4, ..] => "zip",
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7z",
            _ => null,
        };

    public static string MustBeUnpacked(string format) => $"this file is packed with {format}. Unpack it first";

    /// <summary>It and its reads throw <see cref="InvalidDataException"/>, with a message for the user.</summary>
    public static Stream Unpack(LookaheadStream packed, string format)
    {
        // Without this, a download that was cut short would read as a formula with fewer clauses.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
        packed.FillsBuffers = true;
        return new Unpacked(packed, format, format switch
        {
            "gzip" => () => new GZipStream(packed, CompressionMode.Decompress),
            "xz" => () => new XZStream(packed),
            "bzip2" => () =>
                BZip2Stream.Create(
                    packed,
                    SharpCompress.Compressors.CompressionMode.Decompress,
                    decompressConcatenated: false, leaveOpen: true
                ),
            _ => throw new InvalidDataException(MustBeUnpacked(format)),
        }
        );
    }

    /// <summary>Archives may be joined end to end, and the readers of xz and bzip2 stop after one.</summary>
    private sealed class Unpacked(LookaheadStream packed, string format, Func<Stream> openPart) : SequentialStream
    {
        private Stream? part;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                int count;
                while ((count = (part ??= openPart()).Read(buffer)) == 0 && !buffer.IsEmpty && HasAnotherPart())
                    part = null;
                return count;
            }
            catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
            {
                throw new InvalidDataException($"the {format} data is damaged or cut short", error);
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                packed.Dispose();
            base.Dispose(disposing);
        }

        private bool HasAnotherPart()
        {
            while (packed.Peek(1) is [0])
                packed.ReadByte();
            return !packed.Peek(1).IsEmpty;
        }
    }
}
