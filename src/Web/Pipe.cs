using System.Text;

namespace BlocksPlanner.Web;

/// <summary>Passes text on in pieces, and closes once it has had enough.</summary>
internal sealed class Pipe(Action<string> send, int room) : TextWriter
{
    private const int PieceLength = 1 << 14;

    private readonly StringBuilder piece = new();

    public bool IsUnbuffered { get; init; }

    public override Encoding Encoding => Encoding.Unicode;

    public override void Write(char value) => Write([value]);

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        int taken = Math.Min(buffer.Length, room);
        room -= taken;
        piece.Append(buffer[..taken]);
        if (taken < buffer.Length)
            throw new ClosedPipeException();
        if (IsUnbuffered || piece.Length >= PieceLength)
            Flush();
    }

    public override void Flush()
    {
        if (piece.Length > 0)
            send(piece.ToString());
        piece.Clear();
    }
}
