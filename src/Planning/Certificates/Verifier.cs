using BlocksPlanner.Checker;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Planning.Input;
using BlocksPlanner.Planning.Validation;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>
/// Checks a certificate against a problem. It runs no solver, and takes no clause from the certificate on trust.
/// </summary>
internal sealed class Verifier(ProblemFile problem, string folder, CancellationToken cancellation = default)
{
    /// <summary>Returns what has been shown.</summary>
    /// <exception cref="CheckException">The certificate does not show what it claims.</exception>
    /// <exception cref="InputException">The folder holds no certificate of a known version.</exception>
    public string Verify()
    {
        if (!Directory.Exists(folder))
            throw new InputException("expected a certificate's folder", folder);
        var manifest = Manifest.Read(Path.Combine(folder, Manifest.FileName));
        Require(
            manifest.Blocks.SequenceEqual(problem.Blocks, StringComparer.OrdinalIgnoreCase),
            "it is for another problem: the blocks are not the same, or not in the same order"
        );

        string? impossibility = Planner.FindImpossibility(problem.Problem);
        if (manifest.Length is not { } length)
        {
            Require(impossibility is not null, "it says that there is no plan, and there is one");
            return $"there is no plan: {impossibility}";
        }
        Require(impossibility is null, $"the problem has no plan: {impossibility}");

        var verdict = PlanJudge.Judge(problem, SourceText.Load(PathOf(Manifest.PlanFile)), cancellation);
        string fault = verdict.BadStep is { } bad
            ? $"step {bad.Number}: {bad.Reason}"
            : string.Concat(verdict.UnmetGoals.Take(1));
        Require(verdict.IsValid, $"{Manifest.PlanFile} is not a plan: {fault}");
        Require(
            verdict.Length == (problem.Pddl?.CountActions(length) ?? length),
            $"{Manifest.PlanFile} does not have the {Words.Count(length, "move")} claimed"
        );

        int searched = length - (problem.Pddl?.Reduction.HalfMoves ?? 0);
        switch (EncodingCatalog.Find(manifest.Encoding))
        {
            case null:
                throw new CheckException($"the encoding {Words.Quote(manifest.Encoding)} is unknown");
            case UnrolledEncoding unrolled:
                CheckRefutation(unrolled, searched - 1);
                break;
            default:
                CheckDeadlocks(searched);
                break;
        }
        return "the plan is valid, and none has fewer than its "
            + $"{Words.Count(verdict.Length, verdict.InActions ? "action" : "move")} ({manifest.Encoding} encoding)";
    }

    /// <summary>Rejects the certificate unless a condition holds.</summary>
    public static void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw new CheckException(otherwise);
    }

    private void CheckRefutation(UnrolledEncoding encoding, int moves)
    {
        if (moves < 0)
            return;
        Require(
            !encoding.NeedsUnlimitedTable || !new EncodingChoice(problem.Problem, long.MaxValue).TableLimitCanBind,
            $"the {encoding.Name} encoding proves nothing where max-stacks can bind"
        );
        var formula = new FormulaExport(problem.Problem, encoding, moves, Memory.Budget(null), cancellation).Formula;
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
        Read(Manifest.FormulaFile, tokens =>
            Require(
                ProofFiles
                    .ReadClauses(tokens)
                    .SequenceEqual(
                        rebuilt,
                        EqualityComparer<IEnumerable<int>>.Create(
                            (stored, own) => (stored ?? []).SequenceEqual(own ?? [])
                        )
                    ),
                $"this is not the problem's formula for {Words.Count(moves, "move")}"
            )
        );
        Read(Manifest.ProofFile, tokens => ProofFiles.CheckRefutation(checker, tokens));
    }

    /// <summary>A limit on the table only removes plans, so a bound for an unlimited one holds either way.</summary>
    private void CheckDeadlocks(int moves)
    {
        int bound = 0;
        Read(Manifest.LogFile, tokens => bound = new DeadlockVerifier(problem.Problem).CountMoves(tokens));
        Require(
            bound >= moves,
            $"the evidence shows only that {Words.Count(bound, "move")} are needed, and the plan has {moves}"
        );
    }

    private string PathOf(string name) =>
        Path.Combine(folder, name) is var path && File.Exists(path)
            ? path
            : throw new CheckException($"{name} is missing");

    private void Read(string name, Action<TokenReader> read)
    {
        using var stream = TextStream.Of(InputFiles.Open(PathOf(name)));
        var tokens = new TokenReader(stream, cancellation);
        try
        {
            read(tokens);
        }
        catch (Exception error) when (error is CheckException or InvalidDataException)
        {
            throw new CheckException($"{name}:{tokens.Line}: {error.Message}");
        }
    }
}
