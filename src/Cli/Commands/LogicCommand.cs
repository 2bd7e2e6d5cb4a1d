using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;
using BlocksPlanner.Logic;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Tracing;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan logic parse|table|cnf|sat|prove|equiv FORMULA…</c>.</summary>
internal sealed class LogicCommand : PlanCommand
{
    private readonly Option<bool> count = new("--count") { Description = "Print only the number of models" };
    private readonly Option<bool> steps = new("--steps") { Description = "Add a column for each subformula" };
    private readonly Option<bool> rules = new("--steps")
    {
        Description = "First show the formula after each rule, or Tseitin's definitions",
        Arity = ArgumentArity.Zero,
    };
    private readonly Option<bool> trace = new("--trace")
    {
        Description = "Show each step of the search, and the clauses that it leaves (default solver: dpll)",
        // Else it would take the formula "true" for its value.
        Arity = ArgumentArity.Zero,
    };
    private readonly FigureOptions figures = new();
    private readonly Option<string[]> given = new("--given")
    {
        Description = "A premise; may be repeated",
        HelpName = "FORMULA",
    };
    private readonly Option<bool> tseitin = new("--tseitin")
    {
        Description = "Tseitin's form, of linear size, with new variables",
    };
    private readonly Option<string> format = OptionTypes.Choice(
        "--format",
        "How to print the clauses (default: text)",
        ["text", "dimacs"]
    );
    private readonly SolverOptions solver = new();
    private readonly Terminal terminal;

    public LogicCommand(Terminal terminal)
        : base("logic", "Work with propositional formulas")
    {
        this.terminal = terminal;
        Add(new FormulaCommand(terminal, "parse", "Print the prefix form", "'A & B | C'", Parse));
        Add(new FormulaCommand(terminal, "table", "Print the truth table", "'p -> q'", Table, count, steps)
        {
            Check = parsed => RefuseBoth(parsed.GetValue(count) && parsed.GetValue(steps), "--count or --steps"),
        });
        Add(
            new FormulaCommand(
                terminal,
                "cnf",
                "Print the conjunctive normal form",
                "'p <-> q & r' --tseitin --format dimacs",
                Cnf,
                tseitin,
                rules,
                format
            )
            {
                Format = format,
                Check = parsed => RefuseBoth(
                    parsed.GetValue(rules) && parsed.GetValue(format) == "dimacs", "--steps or --format dimacs"),
            }
        );
        Add(new FormulaCommand(terminal, "sat", "Find a model", "'(p or q) and not p'", Sat,
            [trace, .. figures.All, .. solver.All])
        {
            Figures = figures,
            Check = parsed => figures.Check(parsed, WatchedSolver(parsed), parsed.GetValue(trace)),
        });
        Add(
            new FormulaCommand(
                terminal,
                "prove",
                "Prove a tautology, or that a formula follows from premises; or find a counterexample",
                "'q' --given 'p -> q' --given 'p'",
                Prove,
                [given, .. solver.All]
            )
            {
                Premises = given,
            }
        );
        Add(
            new FormulaCommand(
                terminal,
                "equiv",
                "Prove two formulas equivalent, or tell them apart",
                "'!(p & q)' '!p | !q'",
                Equiv,
                solver.All
            )
            {
                TakesPair = true,
            }
        );
    }

    public override IReadOnlyList<string> Examples =>
        [.. Subcommands.OfType<PlanCommand>().SelectMany(command => command.Examples)];

    public override ExitCode Run(ParseResult parsed) =>
        throw new InputException(
            $"expected {Words.List(Subcommands.Select(command => command.Name), "or")}. See plan logic --help"
        );

    private static void RefuseBoth(bool areGiven, string options)
    {
        if (areGiven)
            throw new InputException($"give {options}, not both");
    }

    private PlannerOptions WatchedSolver(ParseResult parsed) =>
        solver.Read(parsed, new() { Solver = figures.DefaultSolver(parsed, parsed.GetValue(trace)) });

    private static bool Parse(FormulaJob job)
    {
        job.Writer.WriteLine(job.Formula.ToPrefix());
        return true;
    }

    private bool Table(FormulaJob job)
    {
        if (job.Parsed.GetValue(steps))
            FormulaFormat.WriteSteps(job.Writer, job.Formula, job.Cancellation);
        else if (job.Parsed.GetValue(count))
            job.Writer.WriteLine(new TruthTable(job.Formula).CountModels(job.Cancellation));
        else
            FormulaFormat.WriteTable(job.Writer, job.Formula, job.Cancellation);
        return true;
    }

    private bool Cnf(FormulaJob job)
    {
        var cnf = job.Parsed.GetValue(tseitin) ? Tseitin.Convert(job.Formula) : Distribution.Convert(job.Formula);
        if (job.Parsed.GetValue(rules) && job.Parsed.GetValue(tseitin))
            FormulaFormat.WriteDefinitions(job.Writer, job.Formula);
        else if (job.Parsed.GetValue(rules))
            FormulaFormat.WriteRules(job.Writer, job.Formula);
        if (job.Parsed.GetValue(format) == "dimacs")
            FormulaFormat.WriteDimacs(job.Writer, job.Formula, cnf, job.Cancellation);
        else
            FormulaFormat.WriteClauses(job.Writer, job.Formula, cnf);
        return true;
    }

    private bool Sat(FormulaJob job)
    {
        bool isTraced = job.Parsed.GetValue(trace);
        if (!isTraced && job.Figure is null)
            return Search(job, job.Formula, "satisfiable", "unsatisfiable") is not null;

        var kind = SolverOptions.Use(WatchedSolver(job.Parsed), chosen => chosen);
        var shown = new LogicTrace(isTraced ? job.Writer : TextWriter.Null, job.Formula);
        var figure = IFigure.For(kind, job.Figure?.Conflict ?? 1);
        figure.Begin("");
        var traced = SolverCatalog.CreateTraced(kind, step =>
        {
            shown.Write(step);
            figure.Hear(step, shown.Names with { Label = shown.Names.Given });
        });
        bool[]? model = Prover.FindModel(job.Formula, shown.Clauses, traced, job.Cancellation);
        job.Figure?.Write(figure.Write);
        return Report(job, job.Formula, model, "satisfiable", "unsatisfiable") is not null;
    }

    private bool Prove(FormulaJob job)
    {
        if (job.Second is not { } premises)
            return Search(job, job.Formula.Negated(), "not a tautology; false for", "tautology") is null;
        if (FindModel(job, premises) is null)
            terminal.Error.WriteLine("plan: warning: the premises contradict each other, so anything follows");
        var counterexample = premises.Join(Logic.Symbol.And, job.Formula.Negated());
        const string Fails = "does not follow; the premises are true and it is false for";
        return Search(job, counterexample, Fails, "follows from the premises") is null;
    }

    private bool Equiv(FormulaJob job)
    {
        var differ = job.Formula.Join(Logic.Symbol.Xor, job.Second ?? job.Formula);
        if (Search(job, differ, "not equivalent; they differ for", "equivalent") is not { } model)
            return true;
        job.Writer.WriteLine(
            job.Formula.IsTrueFor(model)
                ? "the first is true, and the second false"
                : "the first is false, and the second true"
        );
        return false;
    }

    private bool[]? Search(FormulaJob job, Formula formula, string found, string none) =>
        Report(job, formula, FindModel(job, formula), found, none);

    private static bool[]? Report(FormulaJob job, Formula formula, bool[]? model, string found, string none)
    {
        job.Writer.WriteLine(model is null ? none : $"{found}: {FormulaFormat.Assignment(formula, model)}");
        return model;
    }

    private bool[]? FindModel(FormulaJob job, Formula formula) =>
        SolverOptions.Use(
            solver.Read(job.Parsed, new PlannerOptions()),
            kind => Prover.FindModel(formula, kind.Create(), job.Cancellation)
        );
}
