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
    /// <summary>Those that the command reads or writes, which no other output may replace.</summary>
    public IEnumerable<string?> Files { get; init; } = [];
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

    public override IReadOnlyList<string> Examples { get; }

    public override ExitCode Run(ParseResult parsed)
    {
        string[] given = Premises is null ? [] : parsed.GetValue(Premises) ?? [];
        string[] inputs = [.. parsed.GetRequiredValue(formulas).Concat(given).Where(SystemPath.IsFile)];
        var destination = new Output(terminal, parsed.GetValue(output), inputs);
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
            destination.Write(writer =>
            {
                foreach (var group in all.Chunk(TakesPair ? 2 : 1))
                    allYes &= answer(
                        new FormulaJob(group[0], group.ElementAtOrDefault(1) ?? premises, parsed, writer, cancellation)
                        {
                            Files = [.. inputs, parsed.GetValue(output)],
                        }
                    );
            });
            return allYes ? ExitCode.Yes : ExitCode.No;
        });
    }
}
