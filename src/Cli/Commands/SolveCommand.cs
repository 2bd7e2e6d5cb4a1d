using System.Diagnostics;
using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Html;
using BlocksPlanner.Cli.Options;
using BlocksPlanner.Cli.Pictures;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan PROBLEM</c> and <c>plan DOMAIN PROBLEM</c>.</summary>
internal sealed class SolveCommand : PlanCommand
{
    private static readonly string[] Formats = ["text", "json", "pddl", "html"];

    private readonly Terminal terminal;
    private readonly ProblemArgument files = new();
    private readonly SearchOptions search = new(new LimitOptions(), hasObjective: true);
    private readonly Option<string> format = OptionTypes.Choice(
        "--format",
        "How to print the plan (default: pddl for PDDL input, else text)",
        Formats
    );
    private readonly Option<bool> show = new("--show")
    {
        Description = "Draw the stacks at the start and after each move",
    };
    private readonly Option<bool> explain = new("--explain")
    {
        Description = "Say why no plan is shorter, or why there is none",
    };
    private readonly Option<bool> trace = new("--trace")
    {
        Description = "Show the solver's search for each length, in short (default solver: dpll)",
    };
    private readonly Option<bool> traceAll = new("--trace-all") { Description = "The same, with every step" };
    private readonly PlanListOptions list = new();
    private readonly FigureOptions figures = new();
    private readonly Option<string> output = Output.NewOption();
    private readonly Option<string> certificate = new("--certificate")
    {
        Description = "Save the plan and the evidence that none is shorter, for plan verify",
        HelpName = "DIR",
    };
    private readonly Option<bool> verbose = new("--verbose", "-v")
    {
        Description = "Show how the problem is solved and a row for each length tried, on standard error",
    };

    public SolveCommand(Terminal terminal)
        : base("plan", "Finds a shortest plan for a blocks-world or PDDL problem, and proves it shortest.")
    {
        this.terminal = terminal;
        Add(files);
        AddAll([
            .. search.All,
            .. list.All,
            format,
            show,
            explain,
            trace,
            traceAll,
            .. figures.All,
            output,
            certificate,
            verbose,
            new Option<bool>("--version") { Description = "Show the version" },
        ]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "plan problems/sussman.yaml --show",
            "plan problems/deadlock.yaml --explain",
            "plan problems/sussman.yaml --solver dpll --trace",
            "plan problems/deadlock.yaml --objective steps",
            "plan problems/deadlock.yaml --plans 3 --count-plans",
            "plan problems/random-20.yaml --format html -o plan.html",
            "plan problems/pddl/domain.pddl problems/pddl/sussman.pddl -o sussman.plan",
            "plan problems/new-base.yaml --encoding binary --solver dpll -v",
            "plan problems/random-300.yaml --time-limit 30s --format json",
        ];

    public override ExitCode Run(ParseResult parsed)
    {
        bool traces = parsed.GetValue(trace) || parsed.GetValue(traceAll);
        var options = search.Read(parsed, terminal, defaultSolver: figures.DefaultSolver(parsed, traces));
        string? evidence = parsed.GetValue(certificate);
        var evidenceFiles = evidence is null
            ? []
            : Certification.FileNames.Select(name => Path.Combine(evidence, name));
        figures.Check(parsed, options, traces);
        bool isAboutOnePlan = traces || evidence is not null || figures.Paths(parsed) is not []
            || parsed.GetValue(show) || parsed.GetValue(explain)
            || (parsed.GetValue(format) ?? Output.FormatOf(parsed.GetValue(output), "html")) == "html";
        if (list.AreGiven(parsed) && isAboutOnePlan)
            throw new InputException(
                "--plans and --count-plans do not go with what is about one plan: pictures, a page, a trace, "
                    + "an explanation or a certificate");
        string[] otherFiles = [.. files.Paths(parsed), .. evidenceFiles, .. figures.Paths(parsed)];
        var destination = new Output(terminal, parsed.GetValue(output), otherFiles);
        var figure = figures.Open(parsed, terminal, files.Paths(parsed));
        var (problem, unread) = ReadingLimit.Within(
            options,
            terminal.Elapsed,
            limit => files.Load(parsed, terminal, limit),
            terminal.Interrupt
        );
        if (problem is null)
        {
            // An older certificate must not pass for this run's.
            if (evidence is not null)
                Certification.Clear(evidence);
            return ReportUnread(destination, parsed, unread ?? throw new UnreachableException());
        }

        string formatName = FormatFor(problem, parsed, destination);
        OutputName.Check(terminal, parsed.GetValue(output), formatName, parsed.GetValue(format) is not null, Formats);
        if (list.AreGiven(parsed))
            return ListPlans(problem, options, parsed, destination, formatName);
        // The other formats are for programs, which a trace or pictures in between would confuse.
        var aside = formatName == "text" && !destination.IsFile ? terminal.Out : terminal.Error;
        var steps = new SearchTrace(traces ? aside : TextWriter.Null, parsed.GetValue(traceAll))
        {
            FigureOfConflict = figure?.Conflict,
        };
        options = options with { Trace = traces || figure is not null ? steps : null };
        var (result, uncertified) = Search(problem, options, evidence, parsed.GetValue(verbose));
        figure?.Write((writer, asDot) =>
            steps.Calls == 0 ? "the solver was never asked" : steps.WriteFigure(writer, asDot));
        if (traces && steps.Calls == 0)
            terminal.Error.WriteLine("plan: there is nothing to trace: the solver was never asked");
        if (uncertified is not null)
            terminal.Error.WriteLine($"plan: no certificate was written: {uncertified}");

        Print(destination, formatName, parsed, options, problem, result);
        return ExitFor(result, isWhole: uncertified is null);
    }

    private ExitCode ExitFor(PlanResult result, bool isWhole) =>
        result.Status switch
        {
            _ when isWhole && result.MeetsObjective => ExitCode.Yes,
            PlanStatus.Unsolvable when isWhole => ExitCode.No,
            _ => terminal.Interrupt.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.LimitReached,
        };

    private ExitCode ListPlans(
        ProblemFile problem, PlannerOptions options, ParseResult parsed, Output destination, string formatName)
    {
        BestPlans found;
        using (var progress = new ProgressLine(terminal))
            found = list.Find(parsed, problem, options with { AlreadySpent = terminal.Elapsed, Progress = progress }, terminal.Interrupt);
        // As for one plan, a PDDL file without any would pass for the empty plan.
        if (destination.IsFile && formatName == "pddl" && found.Plans is [])
            PlanListFormat.Write(terminal.Error, found, inPddl: false);
        else if (formatName == "json")
            destination.Write(writer => JsonFormat.Write(
                writer, ResultFields.Of(problem, found.Result), json => PlanListFormat.WriteFields(json, found)));
        else
            destination.Write(writer => PlanListFormat.Write(writer, found, inPddl: formatName == "pddl"));
        return ExitFor(found.Result, list.AreMet(parsed, found));
    }

    private (PlanResult Result, string? Uncertified) Search(
        ProblemFile problem,
        PlannerOptions options,
        string? folder,
        bool isVerbose
    )
    {
        using var progress = new ProgressLine(
            terminal with
            {
                ErrorIsTerminal = terminal.ErrorIsTerminal && options.Trace is null,
            }
        );
        var log = new SearchLog(terminal.Error, knowsConflicts: options.SolverCommand is null);
        if (isVerbose && problem.IsPddl && RoadOf(problem, options.Encoding, options) is var (road, isOfBlocks))
            terminal.Error.WriteLine(isOfBlocks ? $"road: {road}" : $"the task is taken as {road}");
        options = options with
        {
            AlreadySpent = terminal.Elapsed,
            Progress = progress,
            OnLength = isVerbose ? row => progress.Line.Aside(() => log.Write(row)) : null,
        };
        var certification = folder is null ? null : Planner.Certify(problem, folder, options, terminal.Interrupt);
        var result = certification?.Result ?? Planner.Solve(problem, options, terminal.Interrupt);
        if (isVerbose && result.Relaxation is { } relaxation)
            progress.Line.Aside(() => terminal.Error.WriteLine($"twist: {relaxation}"));
        return (result, certification?.Reason);
    }

    /// <summary>A user's encoding takes the same road as <c>direct</c>.</summary>
    private (string Road, bool IsOfBlocks)? RoadOf(ProblemFile problem, string encoding, PlannerOptions options) =>
        ExtrasLimit.Within<(string, bool)?>(options, terminal, "word on how it is solved", limit =>
            (problem.DescribeRoad(options.UserEncoding is null ? encoding : "direct", limit),
                problem.LooksLikeBlocks(limit)));

    private void Draw(StackDrawing drawing, TextWriter writer, bool inColor, PlannerOptions options) =>
        ExtrasLimit.Write(options, terminal, "more pictures", limit => drawing.Write(writer, inColor, limit));

    private ExitCode ReportUnread(Output destination, ParseResult parsed, ResultFields result)
    {
        terminal.Interrupt.ThrowIfCancellationRequested();
        if ((parsed.GetValue(format) ?? destination.FormatAmong("json")) == "json")
            destination.Write(writer => JsonFormat.Write(writer, result));
        else
            terminal.Error.WriteLine($"plan: no answer: {result.Reason}");
        return ExitCode.LimitReached;
    }

    private string FormatFor(ProblemFile problem, ParseResult parsed, Output destination) =>
        parsed.GetValue(format)
        ?? destination.FormatAmong("html", "json")
        ?? (!problem.IsPddl || new[] { show, explain, trace, traceAll }.Any(parsed.GetValue) ? "text" : "pddl");

    private void Print(
        Output destination,
        string formatName,
        ParseResult parsed,
        PlannerOptions options,
        ProblemFile problem,
        PlanResult result
    )
    {
        bool wantsPictures = parsed.GetValue(show) || formatName == "html";
        bool? hasPictures = wantsPictures
            ? ExtrasLimit.Within<bool?>(options, terminal, "pictures", limit => result.FindPictures(limit))
            : null;
        bool hasBlocks = hasPictures == true;
        if (hasPictures == false && RoadOf(problem, result.Encoding, options) is var (road, isOfBlocks))
            terminal.Error.WriteLine(
                $"plan: no pictures{(isOfBlocks ? $", which need blocks: the road is {road}" : " for this domain")}");
        var drawing = parsed.GetValue(show) && hasBlocks ? new StackDrawing(result, terminal.Width()) : null;
        var explanation = parsed.GetValue(explain)
            ? ExtrasLimit.Within(options, terminal, "explanation", limit =>
                new ExplanationFormat(result, Planner.Explain(result, limit)))
            : null;
        if (formatName != "text" && drawing is not null)
            Draw(drawing, terminal.Error, inColor: false, options);
        if (destination.IsFile && (result.Reason ?? result.Caveat) is not null)
            terminal.Error.WriteLine(TextFormat.Summary(result));
        // A PDDL plan file with no action in it would pass for the empty plan.
        if (destination.IsFile && formatName == "pddl" && result.Length is null)
            return;
        destination.Write(writer =>
        {
            switch (formatName)
            {
                case "json":
                    JsonFormat.Write(writer, ResultFields.Of(problem, result), json => explanation?.WriteField(json));
                    break;
                case "pddl":
                    explanation?.WriteText(writer, prefix: "; ");
                    if ((result.Reason ?? result.Caveat) is not null || result.StepCount is not null)
                        writer.WriteLine($"; {TextFormat.Summary(result)}");
                    result.WritePddl(writer);
                    break;
                case "html" when !hasBlocks:
                    PlanPage.WriteWithoutPictures(writer, problem, result, explanation);
                    break;
                case "html":
                    PlanPage.Write(writer, problem, result, explanation);
                    break;
                case "text" when drawing is not null:
                    Draw(drawing, writer, terminal.HasColor && !destination.IsFile, options);
                    break;
                default:
                    TextFormat.Write(writer, result);
                    break;
            }
            if (formatName == "text")
                explanation?.WriteText(writer);
        });
    }
}
