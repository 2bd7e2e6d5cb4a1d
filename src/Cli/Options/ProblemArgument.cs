namespace BlocksPlanner.Cli.Options;

/// <summary>The files that hold a problem: one, or a PDDL domain and a problem in either order.</summary>
internal sealed class ProblemArgument : Argument<string[]>
{
    private readonly string? last;

    /// <param name="last">What one more path after the problem is called, for a command that takes one.</param>
    /// <param name="lastDescription">What help says of that path.</param>
    public ProblemArgument(string? last = null, string lastDescription = "")
        : base($"[DOMAIN] PROBLEM {last}".TrimEnd())
    {
        this.last = last;
        Description = $"A problem in YAML, JSON or PDDL, or - for standard input{lastDescription}";
        Arity = ArgumentArity.OneOrMore;
        CustomParser = result => [.. result.Tokens.SelectMany(token => Wildcards.Expand(token.Value))];
    }

    public string[] Paths(ParseResult parsed)
    {
        string[] paths = parsed.GetRequiredValue(this);
        if (last is not null && paths.Length < 2)
            throw new InputException($"expected {Name}, and {last} is missing");
        return paths.Count(path => path == Terminal.StandardInput) < 2
            ? paths
            : throw new InputException("only one file can be standard input");
    }

    /// <summary>
    /// Any <paramref name="check"/> sees the files first, and may throw a better error than the loader's.
    /// </summary>
    public ProblemFile Load(
        ParseResult parsed,
        Terminal terminal,
        CancellationToken? limit = null,
        Action<IReadOnlyList<ProblemSource>>? check = null
    )
    {
        return Warn(Interruptible.Run(LoadChecked, limit ?? terminal.Interrupt), terminal);

        ProblemFile LoadChecked()
        {
            var sources = Read(parsed, terminal);
            check?.Invoke(sources);
            return Recognized(ProblemLoader.LoadOne(sources));
        }
    }

    public List<ProblemFile> LoadEach(ParseResult parsed, Terminal terminal) =>
        Interruptible
            .Run(() => ProblemLoader.LoadEach(Read(parsed, terminal)).Select(Recognized).ToList(), terminal.Interrupt)
            .ConvertAll(problem => Warn(problem, terminal));

    /// <summary>Asking for its warnings has a PDDL problem recognised, which a limit on reading should cover.</summary>
    public static ProblemFile Recognized(ProblemFile problem)
    {
        _ = problem.Warnings;
        return problem;
    }

    public static ProblemFile Warn(ProblemFile problem, Terminal terminal)
    {
        foreach (string warning in problem.Warnings)
            terminal.Error.WriteLine(warning);
        return problem;
    }

    public List<ProblemSource> Read(ParseResult parsed, Terminal terminal) =>
        [.. Paths(parsed).SkipLast(last is null ? 0 : 1).Select(terminal.ReadProblem)];
}
