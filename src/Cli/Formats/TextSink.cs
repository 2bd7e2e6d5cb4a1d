using System.Buffers;

namespace BlocksPlanner.Cli.Formats;

/// <summary>Passes what a JSON writer makes on to a text writer, some whole tokens at a time.</summary>
internal sealed class TextSink(TextWriter writer) : IBufferWriter<byte>
{
    private byte[] bytes = [];
    private char[] characters = [];

    public void Advance(int count) =>
        writer.Write(characters, 0, OutputFile.Utf8.GetChars(bytes.AsSpan(0, count), characters));

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        if (bytes.Length <= sizeHint)
            (bytes, characters) = (new byte[sizeHint + 1], new char[sizeHint + 1]);
        return bytes;
    }

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
}
