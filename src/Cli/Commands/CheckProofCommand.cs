using BlocksPlanner.Checker;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan check-proof CNF LRAT</c>.</summary>
internal sealed class CheckProofCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string> cnf = new("CNF") { Description = "The formula in DIMACS, plain or gzipped" };
    private readonly Argument<string> lrat = new("LRAT")
    {
        Description = "The proof in text LRAT, plain or gzipped; - for standard input",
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
            var checker = new LratChecker();
            if (Read(parsed.GetRequiredValue(cnf), AddFormula, cancellation) is { } badFormula)
                throw badFormula;
            var rejection = Read(
                parsed.GetRequiredValue(lrat),
                tokens => ProofFiles.CheckRefutation(checker, tokens),
                cancellation
            );
            terminal.Out.WriteLine(rejection is null ? "s VERIFIED" : $"c {rejection.Message}\ns NOT VERIFIED");
            return rejection is null ? ExitCode.Yes : ExitCode.No;

            void AddFormula(TokenReader tokens)
            {
                foreach (var clause in ProofFiles.ReadClauses(tokens))
                    checker.AddGiven(clause);
            }
        });

    /// <summary>Returns what is wrong inside a file, with its place. A file that cannot be opened throws.</summary>
    private InputException? Read(string path, Action<TokenReader> read, CancellationToken cancellation)
    {
        using var stream = terminal.Open(path);
        TokenReader? tokens = null;
        try
        {
            read(tokens = new TokenReader(TextStream.Of(stream), cancellation));
            return null;
        }
        catch (Exception error) when (error is CheckException or InvalidDataException)
        {
            return new InputException(
                error is CheckException ? error.Message : TextStream.Damaged,
                Terminal.NameOf(path),
                int.CreateSaturating(tokens?.Line ?? 1),
                int.CreateSaturating(tokens?.Column ?? 1)
            );
        }
    }
}
