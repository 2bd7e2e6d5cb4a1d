using BlocksPlanner.Encodings.Cores;

namespace BlocksPlanner.Encodings;

/// <summary>The files of a certificate that is being written.</summary>
internal interface IEvidenceWriter
{
    TextWriter Create(string fileName);
}

/// <summary>
/// The files of a certificate that is being checked, read by the proof checker. What does not hold is thrown, with its
/// file and line.
/// </summary>
internal interface IEvidenceReader
{
    /// <summary>What to throw at evidence that does not hold.</summary>
    Exception Reject(string reason);

    void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw Reject(otherwise);
    }

    bool Has(string fileName);

    /// <summary>Checks a <see cref="Unrolled.Refutation"/> against a formula that was built from the problem.</summary>
    /// <param name="formula">That formula.</param>
    /// <param name="subject">What it asks for.</param>
    void CheckRefutation(Cnf formula, string subject);

    /// <summary>Redoes the count of a <see cref="CoreLog"/>, and returns the bound that it shows.</summary>
    /// <param name="fileName">Of the log.</param>
    /// <param name="start">Gives the first bound and terms, and returns what checks the encoding's own steps.</param>
    long CountCores(string fileName, Func<ICoreChecker, Dictionary<string, Action<List<int>>>> start);

    /// <summary>Reads lines that each hold a number and then a list, and passes over comments.</summary>
    void ReadRows(string fileName, Action<IEnumerable<(Int128 Number, List<int> List)>> check);
}
