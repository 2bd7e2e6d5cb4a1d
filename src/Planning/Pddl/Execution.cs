using BlocksPlanner.Planning.Input;
using BlocksPlanner.Planning.Pddl.Recognition;
using BlocksPlanner.Planning.Pddl.Rules;
using BlocksPlanner.Planning.Pddl.Syntax;

namespace BlocksPlanner.Planning.Pddl;

/// <summary>
/// Plays a plan, either all actions or all moves, under a domain's own rules. A step that fails says why.
/// </summary>
internal sealed class Execution
{
    private readonly PddlTask task;
    private readonly Stage stage;
    private readonly Universe universe;
    private readonly HashSet<Fact> state;
    private readonly Replay replay;

    /// <summary>
    /// For each kind of step, the action that made it last, with its arguments as places among the objects around.
    /// </summary>
    private readonly Dictionary<(int From, int To), (PddlAction Action, int[] Roles)> lastUsed = [];

    public Execution(PddlTask task)
    {
        (this.task, stage, universe, state) = (task, task.Cast.Stage, task.Cast.Stage.Universe, [.. task.Cast.Initial]);
        replay = new Replay(task.Whole);
        if (task.HeldAtStart != Blocks.Nothing)
            replay.Try(new Move(task.HeldAtStart, Blocks.Table, Blocks.Hand));
    }

    /// <summary>The actions taken so far.</summary>
    public List<string> Actions { get; } = [];

    /// <summary>
    /// The objects that an action for a step may name: the blocks involved, those under them, and the props.
    /// </summary>
    public static int[] ObjectsAround(Stage stage, Move step, Func<int, int> supportOf)
    {
        int[] blocks = [step.Block, step.From, step.To, Under(step.From), Under(step.To)];
        return
        [
            .. blocks.Select(block => block > Blocks.Table ? stage.ObjectOf(block) : Fact.None),
            .. Enumerable.Range(0, stage.PropCount),
        ];

        int Under(int place) => place > Blocks.Table ? supportOf(place) : Blocks.Table;
    }

    public int SupportOf(int block) => replay.SupportOf(block);

    public string? TryMove(Move move)
    {
        bool isHalf = move.From == Blocks.Hand || move.To == Blocks.Hand;
        if (!task.Vocabulary.HasArm)
            return isHalf ? "this domain has no hand" : TryStep(move);
        return isHalf
            ? TryStep(move)
            : TryStep(move with { To = Blocks.Hand }) ?? TryStep(move with { From = Blocks.Hand });
    }

    public string? TryAction(string name, IReadOnlyList<string> arguments)
    {
        var actions = universe.Domain.Actions;
        if (actions.Find(action => action.Name == name) is not { } action)
            return $"the domain has no action {Words.Quote(name)}"
                + Spelling.Suggest(name, actions.Select(known => known.Name));
        if (arguments.Count != action.Parameters.Length)
            return $"{Words.Quote(name)} takes {Words.Count(action.Parameters.Length, "argument")}, "
                + $"not {arguments.Count}";

        var ground = new GroundAction(action, new int[action.Variables.Length]);
        foreach (var (parameter, argument) in action.Parameters.Zip(arguments))
        {
            if (task.Cast.FindObject(argument) is not { } each)
                return $"the problem has no object {Words.Quote(argument)}"
                    + Spelling.Suggest(argument, task.Whole.Names);
            if (!universe.Fits(each, parameter))
                return $"{Words.Quote(argument)} is not of type {Words.List(parameter.Types, "or")}";
            ground.Binding[parameter.Slot] = each;
        }
        if (universe.FindFailure(ground, state) is { } failure)
            return Explain(failure, ground.Binding);
        Take(ground, universe.ChangeOf(ground, state));
        return null;
    }

    public IEnumerable<string> UnmetGoals()
    {
        Scene? scene = null;
        return from goal in task.Instance.Goal
               let fact = task.Cast.FactOf(goal)
               where universe.IsTrue(fact, state) != goal.IsPositive
               select Explain(fact, goal.IsPositive, scene ??= new Scene(task.Vocabulary, stage, state));
    }

    private string? TryStep(Move step)
    {
        int[] around = ObjectsAround(stage, step, replay.SupportOf);
        if (replay.Try(step) is { } obstacle)
            return obstacle;

        var kind = (Math.Min(step.From, 1), Math.Min(step.To, 1));
        if (lastUsed.TryGetValue(kind, out var last) && last.Roles.All(role => around[role] != Fact.None))
        {
            var again = new GroundAction(last.Action, new int[last.Action.Variables.Length]);
            foreach (var (slot, role) in last.Roles.Index())
                again.Binding[slot] = around[role];
            if (TryAs(again, step))
                return null;
        }
        foreach (
            var ground in universe.Domain.Actions.SelectMany(action =>
                universe.Groundings(action, around.Where(each => each != Fact.None))
            )
        )
        {
            if (!TryAs(ground, step))
                continue;
            lastUsed[kind] = (
                ground.Action,
                [.. ground.Action.Parameters.Select(parameter => Array.IndexOf(around, ground.Binding[parameter.Slot]))]
            );
            return null;
        }
        return $"no action takes {stage.Mention(step.Block)} from "
            + $"{stage.Mention(step.From)} to {stage.Mention(step.To)}";
    }

    /// <summary>Takes an action if it applies and leaves the block where the step wants it.</summary>
    private bool TryAs(GroundAction ground, Move step)
    {
        if (universe.FindFailure(ground, state) is not null)
            return false;
        var (change, vocabulary) = (universe.ChangeOf(ground, state), task.Vocabulary);
        bool IsTrueAfter(Fact fact) => change.LeavesTrue(fact, state);

        bool makesStep =
            vocabulary.Shows(stage, step.Block, Vocabulary.SituationOf(step.To, isCovered: false), IsTrueAfter)
            && (step.From <= Blocks.Table || !vocabulary.On(stage, step.Block, step.From).Any(IsTrueAfter))
            && (
                step.To > Blocks.Table
                    ? vocabulary.On(stage, step.Block, step.To).All(IsTrueAfter)
                    : !change.Added.Exists(fact => stage.PatternOf(fact).Y > 0 || Vocabulary.IsSelfSupport(stage, fact))
            );
        if (makesStep)
            Take(ground, change);
        return makesStep;
    }

    private void Take(GroundAction ground, Change change)
    {
        change.ApplyTo(state);
        Actions.Add(universe.Spell(ground));
    }

    private string Explain(Condition failure, int[] binding) =>
        failure switch
        {
            Atom atom => Explain(
                Universe.Ground(atom, binding),
                wanted: true,
                new Scene(task.Vocabulary, stage, state)
            ),
            Negation { Operand: Atom atom } => Explain(
                Universe.Ground(atom, binding),
                wanted: false,
                new Scene(task.Vocabulary, stage, state)
            ),
            Negation { Operand: Same same } =>
                $"{Words.Quote(universe.Objects[Universe.ValueOf(same.Left, binding)].Name)} "
                    + "cannot be used in that place",
            _ => "its precondition does not hold",
        };

    private string Explain(Fact fact, bool wanted, Scene scene) =>
        $"{universe.Spell(fact)} is {(wanted ? "false" : "true")}"
        + $"{(scene.Flaw is null && scene.Explain(fact) is { } truth ? $": {truth}" : "")}";
}
