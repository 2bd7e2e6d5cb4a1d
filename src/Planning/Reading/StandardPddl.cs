using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Planning.Reading;

/// <summary>A problem that did not come from PDDL, and its plans, in the classic vocabulary.</summary>
internal sealed class StandardPddl
{
    private static readonly StandardDomain Domain = StandardDomain.Classic;

    private readonly Problem problem;
    private readonly string[] names;

    public StandardPddl(Problem problem)
    {
        this.problem = problem;
        var taken = problem.Names.Where(IsLegal).Select(name => name.ToLowerInvariant()).ToHashSet();
        names =
        [
            "",
            .. problem.AllBlocks.Select(block =>
                IsLegal(problem.NameOf(block)) ? problem.NameOf(block).ToLowerInvariant() : StandIn(block)
            ),
        ];

        string StandIn(int block) =>
            Enumerable
                .Range(0, int.MaxValue)
                .Select(attempt => attempt == 0 ? $"block-{block}" : $"block-{block}-{attempt}")
                .First(taken.Add);
    }

    /// <summary>Comment lines for the blocks whose names PDDL cannot spell.</summary>
    public IEnumerable<string> Legend =>
        problem
            .AllBlocks.Where(block => !IsLegal(problem.NameOf(block)))
            .Select(block => $"; {names[block]} is {Words.Printable(problem.NameOf(block))}");

    public string NameOf(int block) => names[block];

    public IEnumerable<string> ActionsFor(IEnumerable<Move> plan) =>
        plan.SelectMany(move =>
            new[]
            {
                move.From == Blocks.Table
                    ? $"({Domain.PickUp} {names[move.Block]})"
                    : $"(unstack {names[move.Block]} {names[move.From]})",
                move.To == Blocks.Table
                    ? $"({Domain.PutDown} {names[move.Block]})"
                    : $"(stack {names[move.Block]} {names[move.To]})",
            }
        );

    /// <summary>The problem as a task, in which each move is two actions.</summary>
    public PlanningTask ToTask()
    {
        var text = new StringWriter();
        WriteProblem(text, "problem", withEmptyHand: true);
        var definitions = Definition.ReadAll(new SourceText("<as PDDL>", Domain.Text() + text));
        return ProblemReader.Read(definitions[1], DomainReader.Read(definitions[0]));
    }

    public void WriteProblem(TextWriter writer, string name, bool withEmptyHand = false)
    {
        writer.WriteLine($"(define (problem {name})");
        writer.WriteLine($"  (:domain {StandardDomain.Name})");
        writer.WriteLine($"  (:objects {string.Join(' ', names[1..])})");
        writer.Write($"  (:init\n    ({Domain.HandEmpty})");
        foreach (int[] stack in problem.Initial.Stacks)
            writer.Write(
                $"\n    {string.Join(' ', stack.Select(block => Atom(new(block, problem.Initial.SupportOf(block)))))} "
                    + $"(clear {names[stack[^1]]})"
            );
        writer.Write(")\n  (:goal (and");
        foreach (var placement in problem.Goal.Placements)
            writer.Write($"\n    {Atom(placement)}");
        foreach (int block in problem.Goal.Clear)
            writer.Write($"\n    (clear {names[block]})");
        writer.WriteLine(withEmptyHand ? $" ({Domain.HandEmpty}))))" : ")))");
    }

    private static bool IsLegal(string name) =>
        char.IsAsciiLetter(name[0]) && name.All(each => char.IsAsciiLetterOrDigit(each) || each is '-' or '_');

    private string Atom(Placement placement) =>
        placement.Support == Blocks.Table
            ? $"({Domain.OnTable} {names[placement.Block]})"
            : $"(on {names[placement.Block]} {names[placement.Support]})";
}
