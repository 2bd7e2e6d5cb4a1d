namespace BlocksPlanner.Cli.Options;

/// <summary>The file that holds a problem.</summary>
internal sealed class ProblemArgument : Argument<string[]>
{
    public ProblemArgument() : base("PROBLEM")
    {
        Description = "A problem in YAML or JSON; - reads standard input";
        Arity = ArgumentArity.OneOrMore;
    }

    public string[] Paths(ParseResult parsed) => parsed.GetRequiredValue(this);

    public ProblemFile Load(ParseResult parsed, Terminal terminal) => ProblemFile.Read(terminal.ReadText(Paths(parsed)[0]));

    public List<(string File, ProblemFile Problem)> LoadEach(ParseResult parsed, Terminal terminal) =>
        [.. Paths(parsed).Select(path => (path, ProblemFile.Read(terminal.ReadText(path))))];
}
