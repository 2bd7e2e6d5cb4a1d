namespace BlocksPlanner.Input;

internal static class InputFiles
{
    /// <summary>Opens a file for reading, or says in plain words why it cannot be.</summary>
    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(
                SystemPath.Of(path),
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite,
                bufferSize: 0
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(Explain(error, path), path.Length == 0 ? "''" : path);
        }
    }

    private static string Explain(Exception error, string path) =>
        error switch
        {
            _ when SystemPath.IsFolder(path) => "this is a folder, not a file",
            FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
            UnauthorizedAccessException => "no permission to read this file",
            _ => $"cannot be read: {Words.Printable(error.Message)}",
        };
}
