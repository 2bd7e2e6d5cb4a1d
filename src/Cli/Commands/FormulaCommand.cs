using BlocksPlanner.Cli.Options;
using BlocksPlanner.Logic;

namespace BlocksPlanner.Cli.Commands;

/// <summary>One formula to work on, with the other of its pair or all its premises, if it has any.</summary>
internal sealed record FormulaJob(
    Formula Formula,
    Formula? Second,
    ParseResult Parsed,
    TextWriter Writer,
    CancellationToken Cancellation
)
{
    public FigureFile? Figure { get; init; }
}

/// <summary>What the commands of <c>plan logic</c> share: formulas in, each taken in turn, within limits.</summary>
internal sealed class FormulaCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly Predicate<FormulaJob> answer;
    private readonly FormulaArgument formulas = new(ArgumentArity.OneOrMore);
    private readonly LimitOptions limits = new();
    private readonly Option<string> output = Output.NewOption();

    public FormulaCommand(
        Terminal terminal,
        string name,
        string description,
        string example,
        Predicate<FormulaJob> answer,
        params IEnumerable<Option> options
    )
        : base(name, description)
    {
        (this.terminal, this.answer, Examples) = (terminal, answer, [$"plan logic {name} {example}"]);
        Add(formulas);
        AddAll([.. options, .. limits.All, output]);
    }

    public bool TakesPair { get; init; }

    public Option<string[]>? Premises { get; init; }

    /// <summary>The option that chooses DIMACS in place of text, if the command has one.</summary>
    public Option<string>? Format { get; init; }

    /// <summary>The options for a figure, if the command has them.</summary>
    public FigureOptions? Figures { get; init; }

    /// <summary>Refuses options that do not go together, before any file is replaced.</summary>
    public Action<ParseResult>? Check { get; init; }

    public override IReadOnlyList<string> Examples { get; }

    public override ExitCode Run(ParseResult parsed)
    {
        string[] given = Premises is null ? [] : parsed.GetValue(Premises) ?? [];
        string[] inputs = [.. parsed.GetRequiredValue(formulas).Concat(given).Where(SystemPath.IsFile)];
        Check?.Invoke(parsed);
        var destination = new Output(terminal, parsed.GetValue(output), [.. inputs, .. Figures?.Paths(parsed) ?? []]);
        string? chosen = Format is null ? null : parsed.GetValue(Format);
        string[] offered = Format is null ? [] : ["dimacs"];
        OutputName.Check(terminal, parsed.GetValue(output), chosen ?? "text", chosen is not null, offered);
        bool allYes = true;
        return limits.Within(parsed, terminal, cancellation =>
        {
            var all = Interruptible.Run(() => formulas.Load(parsed, terminal), cancellation);
            var premises = Interruptible.Run(() => FormulaArgument.Conjoin(given, terminal), cancellation);
            if (TakesPair && all.Count != 2)
                throw new InputException($"{Name} takes two formulas, not {all.Count}");
            if (Figures?.Paths(parsed) is [_] && all.Count != 1)
                throw new InputException($"--figure takes one formula, not {all.Count}");
            var figure = Figures?.Open(parsed, terminal, inputs);
            destination.Write(writer =>
            {
                foreach (var group in all.Chunk(TakesPair ? 2 : 1))
                    allYes &= answer(
                        new FormulaJob(group[0], group.ElementAtOrDefault(1) ?? premises, parsed, writer, cancellation)
                        {
                            Figure = figure,
                        }
                    );
            });
            return allYes ? ExitCode.Yes : ExitCode.No;
        });
    }
}
