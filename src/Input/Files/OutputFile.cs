using System.Text;

namespace BlocksPlanner.Input;

/// <summary>
/// A file that we write. An ordinary one is written whole or not at all: as a draft beside it, which takes its place
/// with its mode and owner. A descriptor, a device or a pipe is written as it stands.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private UnixFileMode? mode;
    private FileStatus? owner;
    private Stream? stream;
    private StreamWriter? writer;
    private string? draft;
    private bool isWrittenInPlace, isCommitted;

    public OutputFile(string path)
    {
        if (path == "" || Path.EndsInDirectorySeparator(path) || SystemPath.IsFolder(path))
            throw new InputException("the output must be a file, not a folder", path);
        FullPath =
            SystemPath.Follow(path) ?? throw new InputException("the folder for the output does not exist", path);
        Descriptor = SystemPath.DescriptorAt(FullPath);
        if (Descriptor is > 2 and int descriptor && !Libc.IsInherited(descriptor))
            throw new InputException("no such descriptor is open", path);
        // Devices and pipes have no length. Nor has an empty file, and that has nothing to lose.
        isWrittenInPlace = Descriptor is not null || IsDevice || new FileInfo(FullPath) is { Exists: true, Length: 0 };
    }

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>With every link followed.</summary>
    public string FullPath { get; }

    public int? Descriptor { get; }

    public bool IsDevice => SystemPath.IsDevice(FullPath);

    /// <summary>Whether there is an older file, which writing would replace.</summary>
    public bool ReplacesFile => !isWrittenInPlace && File.Exists(FullPath);

    /// <summary>Whether a path leads to this file, or will once it is written. A device is no one's file.</summary>
    public bool IsAt(string path)
    {
        if (IsDevice || path == "" || SystemPath.Follow(path) is not { } other)
            return false;
        if (other == FullPath)
            return true;
        if (FileIdentity.Of(FullPath) is { } own && FileIdentity.Of(other) is { } theirs)
            return own == theirs;
        return (File.Exists(FullPath), File.Exists(other)) switch
        {
            // Without identities, names that differ only in case count as one file, so no input is overwritten.
            (true, true) => other.Equals(FullPath, StringComparison.OrdinalIgnoreCase),
            (false, false) => WouldAppearAt(other),
            _ => false,
        };
    }

    /// <summary>
    /// Removes an older file, so that whatever ends the run, it cannot be taken for this run's result. Better to learn
    /// now than after a long search that the file or its folder cannot be written.
    /// </summary>
    /// <param name="keepsOlder">Only makes ready to replace it, as a run that carries on with it must.</param>
    public void Clear(bool keepsOlder = false)
    {
        if (isWrittenInPlace)
            return;
        using var older = ReplacesFile ? OpenInPlace() : null;
        if (older is not null && !OperatingSystem.IsWindows())
            (mode, owner) = (File.GetUnixFileMode(FullPath), Libc.StatusOf(FullPath));
        if (keepsOlder)
            return;
        try
        {
            File.Create(NewDraftPath(), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
            File.Delete(FullPath);
        }
        catch (Exception error) when (older is not null && error is IOException or UnauthorizedAccessException)
        {
            // The file may be written, but not replaced: its folder is closed, or it is mounted by itself.
            older.SetLength(0);
            isWrittenInPlace = true;
        }
    }

    /// <summary>Starts writing, perhaps anew. Without a <see cref="Commit"/>, no file is left.</summary>
    public TextWriter Open()
    {
        stream =
            Descriptor is { } descriptor ? new DescriptorStream(descriptor)
            : isWrittenInPlace ? OpenInPlace()
            : OpenDraft();
        if (isCommitted && Descriptor is null && stream.CanSeek)
            stream.SetLength(0);
        isCommitted = false;
        return writer = new StreamWriter(stream, Utf8, bufferSize: 1 << 16) { NewLine = "\n" };
    }

    /// <summary>Writes out what is buffered, which is where a full disk shows.</summary>
    public void Flush() => writer?.Flush();

    public void Commit()
    {
        Flush();
        if (draft is not null)
            File.Move(draft, FullPath, overwrite: true);
        isCommitted = true;
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= DeleteDraft;
        if (!isCommitted && stream is { CanSeek: true, Length: > 0 })
            stream.SetLength(0);
        stream?.Dispose();
        stream = null;
        DeleteDraft(this, EventArgs.Empty);
    }

    /// <summary>Only the folder knows whether it tells <c>Out</c> from <c>out</c>, so it is tried.</summary>
    private bool WouldAppearAt(string other)
    {
        if (!NameOf(other).Equals(NameOf(FullPath), StringComparison.OrdinalIgnoreCase))
            return false;
        using var trial = File.OpenHandle(
            FullPath,
            FileMode.CreateNew,
            FileAccess.Write,
            options: FileOptions.DeleteOnClose
        );
        return File.Exists(other);

        static string NameOf(string path) => Path.GetFileName(Path.GetFullPath(path));
    }

    private string NewDraftPath() =>
        Path.Join(Path.GetDirectoryName(FullPath), $".plan-{Path.GetRandomFileName()}.tmp");

    private FileStream OpenInPlace() =>
        new(
            FullPath,
            IsDevice ? FileMode.Open : FileMode.OpenOrCreate,
            FileAccess.Write,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );

    private FileStream OpenDraft()
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = mode;
        AppDomain.CurrentDomain.ProcessExit += DeleteDraft;
        var opened = new FileStream(draft = NewDraftPath(), options);
        // Only root may give a file away, but its group can stay for anyone who is in it.
        if (owner is var (_, user, group) && Libc.ChangeOwner(Libc.Text(draft), user, group) != 0)
            _ = Libc.ChangeOwner(Libc.Text(draft), uint.MaxValue, group);
        if (mode is { } older && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(opened.SafeFileHandle, older);
        return opened;
    }

    private void DeleteDraft(object? sender, EventArgs arguments)
    {
        if (draft is not null && !isCommitted)
            File.Delete(draft);
    }
}
