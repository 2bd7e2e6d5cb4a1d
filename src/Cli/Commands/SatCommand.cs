using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;
using BlocksPlanner.Solver.Dimacs;
using BlocksPlanner.Solver.External;
using BlocksPlanner.Solver.Proofs;
using BlocksPlanner.Solver.Tracing;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan sat FILE</c>.</summary>
internal sealed class SatCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string> file = new("FILE")
    {
        Description = "DIMACS CNF, plain or packed with gzip, xz or bzip2 (default: standard input)",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly SolverOptions solver = new();
    private readonly LimitOptions limits = new();
    private readonly Option<string> proof = new("--proof")
    {
        Description = "Write an LRAT proof here if the formula is unsatisfiable (cdcl)",
        HelpName = "FILE",
    };
    private readonly Option<bool> trace = new("--trace")
    {
        Description = "Show each step of the search as a comment (default solver: dpll)",
    };
    private readonly FigureOptions figures = new();
    private readonly Option<bool> names = new("--names")
    {
        Description = "Also list the true variables, by the names in comments such as 'c 7 on_A_B_0'",
    };
    private readonly Option<bool> verbose = new("--verbose", "-v")
    {
        Description = "Show the solver's counts and time, on standard error",
    };
    private readonly Option<string> output = Output.NewOption();

    public SatCommand(Terminal terminal)
        : base("sat", "Solve a CNF formula; exits 10 if satisfiable, 20 if not, 0 if unknown")
    {
        this.terminal = terminal;
        Add(file);
        AddAll([.. solver.All, proof, trace, .. figures.All, names, .. limits.All, output, verbose]);
    }

    public override IReadOnlyList<string> Examples =>
        ["plan sat problems/cnf/pigeons.cnf --proof pigeons.lrat", "plan sat problems/cnf/pigeons.cnf --trace"];

    public override ExitCode Run(ParseResult parsed)
    {
        string path = parsed.GetValue(file) ?? Terminal.StandardInput;
        var options = solver.Read(
            parsed,
            limits.Read(parsed) with
            {
                Solver = figures.DefaultSolver(parsed, parsed.GetValue(trace)),
            }
        );
        figures.Check(parsed, options, parsed.GetValue(trace));
        bool isWatched = parsed.GetValue(trace) || figures.Paths(parsed) is not [];
        var kind = SolverOptions.Use(options, chosen => chosen);
        if (parsed.GetValue(proof) is not null && (kind != SolverCatalog.Cdcl || isWatched))
            throw new InputException("--proof needs --solver cdcl, on one thread and without a trace or figure");

        var destination = new Output(
            terminal,
            parsed.GetValue(output),
            [path, parsed.GetValue(proof) ?? "", .. figures.Paths(parsed)],
            readsFormulas: true
        );
        var figureFile = figures.Open(parsed, terminal, [path]);
        var figure = figureFile is null ? null : IFigure.For(kind, figureFile.Conflict);
        var proofFile = parsed.GetValue(proof) is { } proofPath
            ? new Output(terminal, proofPath, [path], readsFormulas: true)
            : null;
        OutputName.Check(terminal, parsed.GetValue(output), "text", isChosen: false);
        OutputName.Check(terminal, parsed.GetValue(proof), "lrat", isChosen: false);
        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, terminal.Elapsed, terminal.Interrupt);
        var answer = Answer.Unknown;
        destination.Write(writer =>
        {
            try
            {
                var dimacs = Read(path, parsed.GetValue(names), watchdog.Token);
                var format = new SatFormat(writer, dimacs);
                var used = isWatched ? SolverCatalog.CreateTraced(kind, step => Show(step, format)) : kind.Create();
                figure?.Begin("");
                if (proofFile is null)
                    answer = SolverOptions.Use(options, _ => dimacs.Formula.SolveWith(used, watchdog.Token));
                else
                    proofFile.WriteIf(lrat =>
                    {
                        used = new CdclSolver(new LratWriter(lrat, dimacs.Formula.ClauseCount, dimacs.NumberOf));
                        return (answer = dimacs.Formula.SolveWith(used, watchdog.Token)) == Answer.Unsatisfiable;
                    });
                if (parsed.GetValue(verbose))
                    terminal.Error.WriteLine(
                        SatFormat.Describe(used is ExternalSolver ? null : used.Statistics, terminal.Elapsed)
                    );
                if (answer == Answer.Unknown)
                    watchdog.Token.ThrowIfCancellationRequested();
                format.WriteAnswer(answer, used.IsTrue);
            }
            catch (Exception error)
                when (error is OperationCanceledException or OutOfMemoryException or SolverGaveUpException)
            {
                string reason = error switch
                {
                    OutOfMemoryException => Memory.RanOut,
                    SolverGaveUpException => Words.Printable(error.Message),
                    _ => watchdog.Reason,
                };
                writer.WriteLine($"c {reason}\ns UNKNOWN");
            }
        });
        if (figure is not null)
            figureFile?.Write(figure.Write);
        return answer switch
        {
            Answer.Satisfiable => ExitCode.Satisfiable,
            Answer.Unsatisfiable => ExitCode.Unsatisfiable,
            _ => terminal.Interrupt.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Yes,
        };

        void Show(SolverStep step, SatFormat format)
        {
            figure?.Hear(step, format.Names);
            if (parsed.GetValue(trace))
                format.WriteStep(step);
        }
    }

    private DimacsFile Read(string path, bool keepsNames, CancellationToken cancellation)
    {
        string name = Terminal.NameOf(path);
        try
        {
            var dimacs = Interruptible.Run(ReadFile, cancellation);
            foreach (string warning in dimacs.Warnings)
                terminal.Error.WriteLine($"{Words.Printable(name)}: warning: {warning}");
            if (keepsNames && dimacs.Names is [])
                terminal.Error.WriteLine($"{Words.Printable(name)}: warning: no comment names a variable");
            return dimacs;
        }
        catch (DimacsException error)
        {
            throw new InputException(error.Message, name, error.Line, error.Column);
        }
        catch (InvalidDataException error)
        {
            throw new InputException(error.Message, name);
        }

        DimacsFile ReadFile()
        {
            using var stream = terminal.Open(path);
            return new DimacsReader(TextStream.Of(stream), cancellation) { KeepsNames = keepsNames }.Read();
        }
    }
}
