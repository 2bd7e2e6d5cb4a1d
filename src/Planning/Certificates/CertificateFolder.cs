using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>
/// A certificate being written. An older one goes at the start; the new files move into place only when all are whole.
/// Other files in the folder are never touched.
/// </summary>
internal sealed class CertificateFolder : IEvidenceWriter, IDisposable
{
    private readonly OrderedDictionary<string, OutputFile> files = [];
    private readonly HashSet<string> created = [];

    public CertificateFolder(string folder)
    {
        if (folder == "" || SystemPath.IsFile(folder))
            throw new InputException("a certificate needs a folder, and this is not one", folder);
        string[] older =
        [
            .. Manifest.AllFiles.Reverse().Select(name => Path.Combine(folder, name)).Where(SystemPath.IsFile),
        ];
        if (older is [var first, ..] && Path.GetFileName(first) != Manifest.FileName)
            throw new InputException(
                "this file is not part of a certificate, and would be overwritten. Choose another folder",
                first
            );
        if (older is [var manifest, ..])
            Manifest.Read(manifest);

        SystemPath.CreateFolder(folder);
        // A plan of no moves or a log of no steps is an empty file, which an output would be written into.
        foreach (string path in older.Where(path => new FileInfo(SystemPath.Of(path)) is { Exists: true, Length: 0 }))
            File.Delete(SystemPath.Of(path));
        foreach (string name in Manifest.AllFiles)
            files[name] = new OutputFile(Path.Combine(folder, name));
        foreach (var file in files.Values.Reverse())
            file.Clear();
    }

    public bool IsEmpty => created.Count == 0;

    public TextWriter Create(string fileName)
    {
        created.Add(fileName);
        return files[fileName].Open();
    }

    /// <summary>Forgets the logs of the encodings that ran before the one that settled the problem.</summary>
    public void KeepOnly(IEnumerable<string> evidence)
    {
        foreach (string name in created.Except([.. evidence, Manifest.PlanFile]))
        {
            files[name].Dispose();
            files.Remove(name);
        }
    }

    public void Publish()
    {
        foreach (var file in files.Values)
            file.Flush();
        foreach (var file in files.Values)
            file.Commit();
    }

    public void Dispose()
    {
        foreach (var file in files.Values)
            file.Dispose();
    }
}
