using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Pddl.Recognition;
using BlocksPlanner.Planning.Pddl.Syntax;

namespace BlocksPlanner.Planning.Pddl;

/// <summary>
/// A PDDL problem that has been recognised: the bridge from its facts to blocks, and from moves back to its actions.
/// </summary>
internal sealed class PddlTask
{
    public PddlTask(Definition problem, Recognizer recognizer)
    {
        Instance = new Instance(problem, recognizer.Domain);
        (Cast, Vocabulary) = recognizer.Recognize(Instance);
        var scene = new Scene(Vocabulary, Cast.Stage, Cast.Initial);
        if (scene.Flaw is { } flaw)
            throw Instance.ErrorAt(Cast.OffsetOf(flaw.Culprit), $"the initial state is not physical: {flaw.Cause}");

        var blocks = Cast
            .Stage.AllBlocks.Select(block => Cast.Stage.Universe.Objects[Cast.Stage.ObjectOf(block)])
            .ToList();
        if (blocks.Find(block => block.Name == Problem.TableName) is { } table)
            throw Instance.ErrorAt(table.Offset, "'table' is reserved, and this problem uses it as a block");

        var goal = new PddlGoal(Instance, Cast, Vocabulary);
        var initial = State.FromSupports([.. scene.Supports.Select(support => Math.Max(support, Blocks.Table))]);
        HeldAtStart = scene.Held;
        Whole = new Problem(
            [.. blocks.Select(block => block.Name)],
            initial,
            new Goal(initial.Count, goal.Placements, goal.Clear)
        )
        {
            Title = problem.Name,
            Impossibility = goal.Impossibility,
        };
        Reduction = new HandReduction(Whole, HeldAtStart, goal);
    }

    public Instance Instance { get; }

    public Cast Cast { get; }

    public Vocabulary Vocabulary { get; }

    /// <summary>The problem, with <see cref="HeldAtStart"/> standing on the table.</summary>
    public Problem Whole { get; }

    public int HeldAtStart { get; }

    public HandReduction Reduction { get; }

    /// <summary>
    /// How many actions a plan of so many moves, half moves included, takes when those are as few as can be.
    /// </summary>
    public int CountActions(int moves) => Vocabulary.HasArm ? (2 * moves) - Reduction.HalfMoves : moves;

    /// <summary>The domain's own actions for a complete plan, replayed under the domain's own rules.</summary>
    public List<string> ActionsFor(IEnumerable<Move> plan)
    {
        var execution = new Execution(this);
        string? fault = plan.Select(execution.TryMove).FirstOrDefault(fault => fault is not null)
            ?? execution.UnmetGoals().FirstOrDefault();
        return fault is null
            ? execution.Actions
            : throw new WrongResultException($"a plan fails under the domain's rules: {fault}");
    }
}
