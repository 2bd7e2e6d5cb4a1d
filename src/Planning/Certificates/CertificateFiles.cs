using System.Globalization;
using BlocksPlanner.Checker;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Solver;
using static BlocksPlanner.Planning.Certificates.Verifier;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>The files of a certificate being checked, as the proof checker reads them.</summary>
internal sealed class CertificateFiles(string folder, CancellationToken cancellation) : IEvidenceReader
{
    /// <summary>Set while a file of several logs is being read.</summary>
    private TokenReader? parts;

    public Exception Reject(string reason) => new CheckException(reason);

    /// <summary>Rejects the certificate unless its plan is valid.</summary>
    public Verdict JudgePlan(ProblemFile problem, bool keepsSteps = false)
    {
        string path = PathOf(Manifest.PlanFile);
        using var stream = InputFiles.Open(path);
        var verdict = PlanJudge.Judge(problem, PlanReader.Open(problem, stream, path), cancellation, keepsSteps);
        string fault = verdict.BadStep is { } bad
            ? $"step {bad.Number}: {bad.Reason}"
            : string.Concat(verdict.UnmetGoals.Take(1));
        Require(verdict.Valid, $"{Manifest.PlanFile} is not a plan: {fault}");
        return verdict;
    }

    public void CheckRefutation(Cnf formula, string subject)
    {
        var rebuilt = Enumerable
            .Range(0, formula.ClauseCount)
            .Select(index => Array.ConvertAll(formula[index].ToArray(), literal => literal.ToDimacs()));
        var checker = new LratChecker();
        foreach (int[] clause in rebuilt)
        {
            cancellation.ThrowIfCancellationRequested();
            checker.AddGiven(clause);
        }

        // The stored formula is only for outside checkers, but it should not mislead them.
        var sameClause = EqualityComparer<IEnumerable<int>>.Create(
            (stored, own) => (stored ?? []).SequenceEqual(own ?? [])
        );
        Read(
            Refutation.FormulaFile,
            tokens =>
                Require(
                    FormulaFile.ReadClauses(tokens).SequenceEqual(rebuilt, sameClause),
                    $"this is not the problem's formula for {subject}"
                )
        );
        Read(Refutation.ProofFile, tokens => ProofFile.CheckRefutation(checker, tokens));
    }

    public long CountCores(string fileName, Func<ICoreChecker, Dictionary<string, Action<List<int>>>> start)
    {
        var verifier = new CoreVerifier(cancellation);
        if (parts is not null)
            verifier.Count(parts, ownSteps: start(verifier));
        else
            Read(fileName, log => verifier.Count(log, ownSteps: start(verifier)));
        return verifier.Bound;
    }

    /// <summary>Meanwhile each <see cref="CountCores"/> takes the next log from this file.</summary>
    public void ReadInParts(string fileName, Action check) =>
        Read(fileName, tokens =>
        {
            parts = tokens;
            check();
            parts = null;
        });

    public bool Has(string fileName) => SystemPath.IsFile(Path.Combine(folder, fileName));

    public void ReadRows(string fileName, Action<IEnumerable<(Int128 Number, List<int> List)>> check) =>
        Read(fileName, lines => check(RowsOf(lines)));

    private static IEnumerable<(Int128, List<int>)> RowsOf(TokenReader lines)
    {
        while (lines.SkipComments() != TokenReader.End)
        {
            // A longer one could overflow when a cost is added to it.
            if (lines.ReadWord() is not { Length: < 38 } word
                || !Int128.TryParse(word, CultureInfo.InvariantCulture, out var number))
                throw new CheckException("expected a number");
            yield return (number, lines.ReadList());
        }
    }

    private void Read(string name, Action<TokenReader> read)
    {
        using var stream = InputFiles.Open(PathOf(name));
        TokenReader? tokens = null;
        try
        {
            read(tokens = new TokenReader(TextStream.Of(stream), cancellation));
        }
        catch (Exception error) when (error is CheckException or InvalidDataException)
        {
            throw new CheckException($"{name}:{tokens?.Line ?? 1}: {error.Message}");
        }
    }

    private string PathOf(string name) =>
        Path.Combine(folder, name) is var path && SystemPath.IsFile(path)
            ? path
            : throw new CheckException($"{name} is missing");
}
