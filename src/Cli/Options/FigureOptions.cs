namespace BlocksPlanner.Cli.Options;

/// <summary>The options that ask for a figure of a solver's search.</summary>
internal sealed class FigureOptions
{
    private readonly Option<string> figure = new("--figure")
    {
        Description = "Draw dpll's search tree, or the implication graph of a conflict of cdcl, as .svg or .dot",
        HelpName = "FILE",
    };
    private readonly Option<int?> conflict = OptionTypes.Number(
        "--conflict", "N", "Draw the conflict that cdcl learns its Nth clause from (default: 1)", least: 1);

    public IEnumerable<Option> All => [figure, conflict];

    /// <summary>A trace alone is of DPLL, which is taught first.</summary>
    public string DefaultSolver(ParseResult parsed, bool isTraced) =>
        isTraced && parsed.GetValue(conflict) is null ? "dpll" : "cdcl";

    /// <summary>The figure's path, or none.</summary>
    public string[] Paths(ParseResult parsed) => parsed.GetValue(figure) is { } path ? [path] : [];

    /// <summary>Comes before any <see cref="Output"/> is made, so that a slip in these options costs no file.</summary>
    public void Check(ParseResult parsed, PlannerOptions options, bool isTraced)
    {
        string? path = parsed.GetValue(figure);
        if (parsed.GetValue(conflict) is not null && (path is null || options.Solver != "cdcl"))
            throw new InputException("--conflict is for a --figure of --solver cdcl");
        if (path is not null && Output.FormatOf(path, "svg", "dot") is null)
            throw new InputException("the name of a figure must end in .svg or .dot", path);
        if (isTraced || path is not null)
            SolverOptions.Use(options, chosen => chosen, isTraced: true);
    }

    /// <summary>Null if no figure is asked for.</summary>
    public FigureFile? Open(ParseResult parsed, Terminal terminal, IEnumerable<string> otherFiles)
    {
        if (parsed.GetValue(figure) is not { } path)
            return null;
        var output = new Output(terminal, path, otherFiles, readsFormulas: true);
        return new(output, terminal, output.FormatAmong("dot") is not null, parsed.GetValue(conflict) ?? 1);
    }
}

/// <summary>Where a figure goes, and which conflict it is to show.</summary>
internal sealed record FigureFile(Output Output, Terminal Terminal, bool IsDot, int Conflict)
{
    /// <param name="draw">Writes it, as DOT if that is asked; or returns why there is none.</param>
    public void Write(Func<TextWriter, bool, string?> draw) =>
        Output.WriteIf(writer =>
        {
            string? lack = draw(writer, IsDot);
            if (lack is not null)
                Terminal.Error.WriteLine($"plan: no figure: {lack}");
            return lack is null;
        });
}
