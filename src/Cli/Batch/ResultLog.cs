using System.Text.Json;

namespace BlocksPlanner.Cli.Batch;

/// <summary>
/// A batch's results file. Invariant: it is whole lines, each written and flushed at once, and perhaps a torn last one
/// that a kill left. It is locked while open, so that two batches cannot share it.
/// </summary>
internal sealed class ResultLog : IDisposable
{
    private readonly Stream stream;

    public ResultLog(string path, bool resume)
    {
        using var file = new OutputFile(path);
        if (resume && file.Descriptor is not null)
            throw new InputException("--resume needs a file that it can read back", path);
        stream = file.Descriptor is { } descriptor
            ? new DescriptorStream(descriptor)
            : new FileStream(
                file.FullPath,
                file.IsDevice ? FileMode.Open : FileMode.OpenOrCreate,
                resume ? FileAccess.ReadWrite : FileAccess.Write,
                file.IsDevice ? FileShare.ReadWrite : FileShare.None,
                bufferSize: 0
            );
        try
        {
            if (!stream.CanSeek || stream.Length == 0)
                return;
            if (!resume)
                throw new InputException(
                    "this file holds something already. Add --resume to carry on with it, or remove it",
                    path
                );
            Recover(path);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>The status of each file that has its line already.</summary>
    public Dictionary<FileKey, string> Done { get; } = [];

    public void Append(string line) => stream.Write(OutputFile.Utf8.GetBytes(line + "\n"));

    public void Dispose() => stream.Dispose();

    /// <summary>
    /// Reads the whole lines, and cuts off a torn one. Nothing is cut from a file that is not a batch's.
    /// </summary>
    private void Recover(string path)
    {
        var line = new MemoryStream();
        var buffer = new byte[1 << 16];
        int number = 1;
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            var rest = buffer.AsSpan(0, count);
            for (int end; (end = rest.IndexOf((byte)'\n')) >= 0; rest = rest[(end + 1)..], number++)
            {
                line.Write(rest[..end]);
                if (!TryRead(line.ToArray()))
                    throw NotOurs();
                line.SetLength(0);
            }
            line.Write(rest);
        }

        byte[] last = line.ToArray();
        var torn = last.AsSpan().TrimEnd((byte)0);
        bool startsAsOurs =
            torn.CommonPrefixLength("{\"file\":"u8) == Math.Min(torn.Length, 8)
            || (Done.Count > 0 && torn is [(byte)'{', ..]);
        if (last.Length == 0)
            return;
        if (TryRead(last))
            stream.WriteByte((byte)'\n');
        else if (startsAsOurs && !torn.Contains((byte)'\r'))
            stream.SetLength(stream.Length - last.Length);
        else
            throw NotOurs();

        InputException NotOurs() =>
            new("this is not a line of batch results, so the file is left as it is", path, number, 1);
    }

    private bool TryRead(ReadOnlyMemory<byte> line)
    {
        if (line.Span.StartsWith(System.Text.Encoding.UTF8.Preamble))
            line = line[3..];
        if (line.Span.Trim(" \t\r"u8).IsEmpty)
            return true;
        try
        {
            using var json = JsonDocument.Parse(line);
            if (
                json.RootElement.GetProperty("file").GetString() is not { } file
                || json.RootElement.GetProperty("status").GetString() is not { } status
            )
                return false;
            Done[FileKey.Of(file)] = status;
            return true;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return false;
        }
    }
}
