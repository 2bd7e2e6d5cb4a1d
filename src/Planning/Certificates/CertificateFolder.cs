using System.Text;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>
/// A certificate being written. An older one goes at the start; the new files gather in a hidden folder and move into
/// place only when all are whole. Other files in the folder are never touched.
/// </summary>
internal sealed class CertificateFolder : IDisposable
{
    private readonly string folder, draft;
    private readonly List<StreamWriter> writers = [];

    public CertificateFolder(string folder)
    {
        if (folder == "" || File.Exists(folder))
            throw new InputException("a certificate needs a folder, and this is not one", folder);
        this.folder = folder;
        string[] older = [.. Manifest.AllFiles.Reverse().Select(name => Path.Combine(folder, name)).Where(File.Exists)];
        if (older is [var first, ..] && Path.GetFileName(first) != Manifest.FileName)
            throw new InputException(
                "this file is not part of a certificate, and would be overwritten. Choose another folder",
                first
            );
        if (older is [var manifest, ..])
            Manifest.Read(manifest);

        Array.ForEach(older, File.Delete);
        draft = Directory.CreateDirectory(Path.Combine(folder, $".draft-{Path.GetRandomFileName()}")).FullName;
    }

    public TextWriter Create(string name)
    {
        writers.Add(
            new StreamWriter(Path.Combine(draft, name), append: false, new UTF8Encoding(), bufferSize: 1 << 16)
            {
                NewLine = "\n",
            }
        );
        return writers[^1];
    }

    public void Publish()
    {
        writers.ForEach(writer => writer.Close());
        foreach (string name in Manifest.AllFiles.Where(name => File.Exists(Path.Combine(draft, name))))
            File.Move(Path.Combine(draft, name), Path.Combine(folder, name), overwrite: true);
    }

    public void Dispose()
    {
        foreach (var writer in writers)
        {
            try
            {
                writer.Dispose();
            }
            catch (IOException)
            {
                // A draft that cannot be flushed is about to be removed anyway.
            }
        }
        Directory.Delete(draft, recursive: true);
    }
}
