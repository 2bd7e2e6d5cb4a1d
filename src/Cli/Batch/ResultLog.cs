namespace BlocksPlanner.Cli.Batch;

/// <summary>
/// A batch's results file. Invariant: it is whole lines, each written and flushed at once, and perhaps a torn last one
/// that a kill left. It is locked while open, so that two batches cannot share it.
/// </summary>
internal sealed class ResultLog : IDisposable
{
    private readonly Stream stream;
    private bool hasOurLine;

    public ResultLog(string path, IResultFormat format, bool resume)
    {
        Format = format;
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
            if (stream is { CanSeek: true, Length: > 0 })
            {
                if (!resume)
                    throw new InputException(
                        "this file holds something already. Add --resume to carry on with it, or remove it",
                        path
                    );
                Recover(path);
            }
            if (!hasOurLine && format.Header is { } header)
                Append(header);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>That of the lines to be added, which a header in the file decides.</summary>
    public IResultFormat Format { get; private set; }

    /// <summary>The files that have their line already.</summary>
    public Dictionary<FileKey, StoredResult> Done { get; } = [];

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
                if (!TryRead(TextOf(line)))
                    throw NotOurs();
                line.SetLength(0);
            }
            line.Write(rest);
        }

        if (line.Length == 0)
            return;
        string last = TextOf(line);
        // A crash of the machine may leave zeros where the last write should be.
        if (!last.Contains('\r', StringComparison.Ordinal) && Format.IsTorn(last.TrimEnd('\0'), hasOurLine))
            stream.SetLength(stream.Length - line.Length);
        else if (TryRead(last))
            Append("");
        else
            throw NotOurs();

        InputException NotOurs() =>
            new($"this is not a line of batch --format {Format.Name}, so the file is left as it is", path, number, 1);
    }

    private static string TextOf(MemoryStream line) =>
        OutputFile.Utf8.GetString(line.GetBuffer(), 0, (int)line.Length).TrimStart('\ufeff').TrimEnd('\r');

    private bool TryRead(string line)
    {
        if (line.AsSpan().Trim(" \t\r").IsEmpty)
            return true;
        if (Format.Read(line) is { } result)
            Done[FileKey.Of(result.File)] = result;
        else if (Format.Under(line) is { } declared)
            Format = declared;
        else
            return false;
        return hasOurLine = true;
    }
}
