using BlocksPlanner.Checker;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan check-proof CNF LRAT</c>.</summary>
internal sealed class CheckProofCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string> cnf = new("CNF")
    {
        Description = "The formula in DIMACS, plain or packed with gzip, xz or bzip2",
    };
    private readonly Argument<string> lrat = new("LRAT")
    {
        Description = "The proof in LRAT, as text or binary, and plain or packed; - for standard input",
    };
    private readonly LimitOptions limits = new();

    public CheckProofCommand(Terminal terminal)
        : base("check-proof", "Check an LRAT proof that a formula is unsatisfiable")
    {
        this.terminal = terminal;
        Add(cnf);
        Add(lrat);
        AddAll(limits.All);
    }

    public override IReadOnlyList<string> Examples =>
        ["plan check-proof problems/cnf/pigeons.cnf problems/cnf/pigeons.lrat"];

    public override ExitCode Run(ParseResult parsed) => limits.Within(parsed, terminal, cancellation =>
        {
            var rejection = Interruptible.Run(
                () => Check(parsed.GetRequiredValue(cnf), parsed.GetRequiredValue(lrat), cancellation),
                cancellation
            );
            terminal.Out.WriteLine(rejection is null ? "s VERIFIED" : $"c {rejection.Message}\ns NOT VERIFIED");
            return rejection is null ? ExitCode.Yes : ExitCode.No;
        });

    private InputException? Check(string formula, string proof, CancellationToken cancellation)
    {
        if (formula == Terminal.StandardInput && proof == Terminal.StandardInput)
            throw new InputException("only one file can be standard input");
        var checker = new LratChecker();
        return Read(formula, AddFormula, ". The formula comes first, and then the proof", cancellation) is { } bad
            ? throw bad
            : Read(proof, tokens => ProofFile.CheckRefutation(checker, tokens), "", cancellation);

        void AddFormula(TokenReader tokens)
        {
            foreach (var clause in FormulaFile.ReadClauses(tokens))
                checker.AddGiven(clause);
        }
    }

    /// <summary>Returns the step that does not follow, with its place. A file that cannot be read throws.</summary>
    private InputException? Read(string path, Action<TokenReader> read, string hint, CancellationToken cancellation)
    {
        using var stream = terminal.Open(path);
        TokenReader? tokens = null;
        try
        {
            read(tokens = new TokenReader(TextStream.Of(stream), cancellation));
            return null;
        }
        catch (InvalidDataException error)
        {
            throw new InputException(error.Message, Terminal.NameOf(path));
        }
        catch (CheckException error)
        {
            bool isProofStep = tokens is not null && tokens.Upcoming is [(byte)'a' or (byte)'d', ..];
            var fault = new InputException(
                error.Message + (isProofStep ? hint : ""),
                Terminal.NameOf(path),
                int.CreateSaturating(tokens?.Line ?? 1),
                int.CreateSaturating(tokens?.Column ?? 1)
            );
            return error is UnreadableException ? throw fault : fault;
        }
    }
}
