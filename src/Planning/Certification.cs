using BlocksPlanner.Planning.Certificates;

namespace BlocksPlanner.Planning;

/// <summary>What came of a search that was to leave a certificate.</summary>
public sealed record Certification
{
    internal Certification(PlanResult result, string? reason) => (Result, Reason) = (result, reason);

    /// <summary>The names of all the files that a certificate may have in its folder, and so may replace.</summary>
    public static IReadOnlyList<string> FileNames => [.. Manifest.AllFiles];

    /// <summary>What the search found.</summary>
    public PlanResult Result { get; }

    /// <summary>Whether the folder now holds a certificate.</summary>
    public bool IsWritten => Reason is null;

    /// <summary>Why it does not, or null.</summary>
    public string? Reason { get; }

    /// <summary>Leaves a folder ready for a certificate, without any older one. Other files are not touched.</summary>
    /// <exception cref="InputException">The folder cannot take a certificate.</exception>
    public static void Clear(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        new CertificateFolder(folder).Dispose();
    }
}
