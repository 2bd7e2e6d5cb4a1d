namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>The axiom files of <c>encodings/</c>, which are packed into this assembly.</summary>
internal static class ShippedEncodings
{
    public static IEnumerable<string> Names =>
        typeof(ShippedEncodings).Assembly.GetManifestResourceNames()
            .Select(file => Path.GetFileNameWithoutExtension(file))
            .Order(StringComparer.Ordinal);

    /// <summary>By its name, with or without the extension; null if there is none.</summary>
    public static SourceText? Find(string name)
    {
        string file =
            name.ToLowerInvariant() is var lower && lower.EndsWith(AxiomFile.Extension, StringComparison.Ordinal)
            ? lower
            : lower + AxiomFile.Extension;
        using var stream =
            name.Contains('\0') ? null : typeof(ShippedEncodings).Assembly.GetManifestResourceStream(file);
        return stream is null ? null : SourceText.Read(stream, file);
    }
}
