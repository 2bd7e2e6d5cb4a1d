namespace BlocksPlanner.Recognition.Twists;

/// <summary>
/// Turns a plan of moves into a domain's own actions, by taking them. It keeps the order of the moves, and is free only
/// in where a block waits. It may fail; what it returns is a plan.
/// </summary>
internal sealed class Refinement
{
    private const int Never = int.MaxValue;

    private readonly Twist twist;
    private readonly LeastCosts? costs;
    private readonly IReadOnlyList<Move> plan;
    private readonly ActionSelector selector;
    private readonly FurtherGoals further;
    private readonly (Schema Action, int Block, int Target, bool Stacks)[] movers;
    private readonly Support[] supports;
    private readonly bool[] isCovered;

    /// <summary>
    /// By block, the times to come at which it moves; and at which it moves or something is put on it.
    /// </summary>
    private readonly Queue<int>[] moves, touches;

    /// <param name="twist">The task.</param>
    /// <param name="costs">With these it looks for cheaper ways than the plan's.</param>
    /// <param name="plan">Whole moves, and picks and puts.</param>
    /// <param name="work">Pays for the search for actions.</param>
    public Refinement(Twist twist, LeastCosts? costs, IReadOnlyList<Move> plan, WorkLimit work)
    {
        var (problem, reading) = (twist.Problem, twist.Reading);
        (this.twist, this.costs, this.plan, selector) = (twist, costs, plan, new ActionSelector(twist, work));
        further = new FurtherGoals(twist, selector);
        movers =
        [
            .. from action in reading.Task.Domain.Actions
               let stacks = Array.Exists(action.Effects, effect => IsSureToStack(effect, action))
               from slots in reading.SlotsOfSteps(action)
               where slots.Target >= 0 || !stacks
               select (action, slots.Block, slots.Target, stacks),
        ];
        supports = problem.Initial.CopySupports();
        foreach (int block in problem.Arms?.HeldAtStart ?? [])
            supports[block] = Support.Hand;
        isCovered = [false, .. problem.AllBlocks.Select(block => problem.Initial.CoverOf(block) != Blocks.Nothing)];
        (moves, touches) =
            (Array.ConvertAll(supports, _ => new Queue<int>()), Array.ConvertAll(supports, _ => new Queue<int>()));
        foreach (var (time, move) in plan.Index())
        {
            moves[move.Block].Enqueue(time);
            touches[move.Block].Enqueue(time);
            touches[move.To.OrNothing].Enqueue(time);
        }

        bool IsSureToStack(Effect effect, Schema action) =>
            effect is { IsUnconditional: true, Atom.IsPositive: true } && effect.Atom.Predicate == reading.On
            && effect.Atom.Terms[1 - reading.Upper] is { IsVariable: true } target
            && !reading.Sort.Props.Any(prop => reading.Sort.Fits(prop, action.Parameters[target.Index]));
    }

    public bool HasFurtherGoals => further.Exist;

    /// <summary>After a run that made all its moves, the blocks of the goals that are not met.</summary>
    public List<int> Unfinished { get; } = [];

    /// <param name="isEager">
    /// Whether to meet a block's further goals at the first chance, or after its last move.
    /// </param>
    public List<ActionCall>? Run(bool isEager)
    {
        foreach (var move in plan)
        {
            TryFurtherGoals();
            moves[move.Block].Dequeue();
            touches[move.Block].Dequeue();
            touches[move.To.OrNothing].Dequeue();
            if (!Make(move.Block, move.To))
                return null;
        }
        further.TryAll();
        foreach (int block in twist.Goal.MustEndHeld.Where(block => !supports[block].IsHand))
            Step(block, [Support.Hand]);
        if (selector.MeetsGoal)
            return selector.Taken;
        var unmet = twist.Literals.Where(each =>
            twist.Reading.Task.Domain.Fluents.Contains(each.Fact.Predicate)
                && selector.State.Contains(each.Fact) != each.Value);
        Unfinished.AddRange(unmet.Select(each => twist.Reading.Sort.PatternOf(each.Fact).X).Where(block => block > 0));
        return null;

        void TryFurtherGoals() =>
            further.Try(
                block => isEager || (block != Blocks.Nothing && moves[block].Count == 0),
                block => block == Blocks.Nothing || isCovered[block]
            );
    }

    private bool Make(int block, Support to)
    {
        var from = supports[block];
        if (from.IsHand || to.IsHand)
            return Put(block, to);
        if (twist.Problem.Arms is null)
        {
            bool mayDetour = from.IsBlock && to.IsBlock;
            return (!(mayDetour && IsCheaperBy(Support.Table)) && Put(block, to))
                || (mayDetour && Step(block, [Support.Table]) && Put(block, to));
        }
        bool mayBeDirect = twist.Steps.Any(step => !step.From.IsHand && !step.To.IsHand) && !IsCheaperBy(Support.Hand);
        return (mayBeDirect && Step(block, [to])) || (Step(block, [Support.Hand]) && Put(block, to));

        bool IsCheaperBy(Support stop) =>
            costs?.OfStep(block, from, stop) + costs?.OfStep(block, stop, to) < costs?.OfStep(block, from, to);
    }

    /// <summary>
    /// A block that only waits on the table, or that the goal leaves free, may go on a block instead.
    /// </summary>
    private bool Put(int block, Support to)
    {
        int until = moves[block].TryPeek(out int next) ? next : Never;
        if (!to.IsTable || (until == Never && !twist.Problem.Goal.SupportOf(block).IsAnywhere))
            return Step(block, [to]);
        var undisturbed = twist.Problem.AllBlocks.Where(other => other != block && IsUndisturbed(other, until));
        var onBlocks = undisturbed.Select(other => (Support)other);
        return CostOfStop(Support.Anywhere) < CostOfStop(Support.Table)
            ? Step(block, onBlocks) || Step(block, [to])
            : Step(block, [to]) || Step(block, onBlocks);

        Cost? CostOfStop(Support stop)
        {
            var then = until == Never ? Support.Table : plan[until].To;
            return costs?.OfMove(block, supports[block], stop)
                + (until == Never ? 0 : costs?.OfMove(block, stop, then));
        }
    }

    private bool IsUndisturbed(int block, int until) =>
        !isCovered[block]
        && !supports[block].IsHand
        && (touches[block].TryPeek(out int next)
            ? next > until
            : until < Never || !twist.Problem.Goal.MustBeClear(block));

    /// <summary>
    /// Takes one action that brings a block to any of some targets. Its last one should also meet the block's other
    /// goals, such as the room that it ends in; and while it is held, it may be painted.
    /// </summary>
    private bool Step(int block, IEnumerable<Support> anyOf)
    {
        var (task, targets) = (twist.Reading.Task, anyOf.ToHashSet());
        var calls =
            from target in targets
            from mover in movers
            where target.IsBlock ? mover.Target >= 0 : !mover.Stacks
            select PartialCall.Of(task, mover.Action, (mover.Block, twist.ObjectOf(block)),
                (mover.Target, twist.ObjectOf(target)));
        PartialCall[] known = [.. calls.OfType<PartialCall>()];
        bool isLast = moves[block].Count == 0 && !targets.Contains(Support.Hand);
        var wanted = isLast ? further.LeftToMoves(block) : [];
        var change = wanted is []
            ? null
            : selector.Take(known, each => wanted.All(goal => goal.IsMetBy(each)) && Serves(each));
        change ??= selector.Take(known, Serves);
        if (change is null)
            return false;
        var (from, to) = (supports[block], twist.StepOf(change)?.Support ?? Support.Table);
        (isCovered[from.OrNothing], isCovered[to.OrNothing], supports[block]) = (false, to.IsBlock, to);
        further.Reconsider(block);
        further.Reconsider(from.OrNothing);
        if (to.IsHand)
            further.Try(each => each == block, isCovered: _ => false);
        return true;

        bool Serves(Change change) =>
            twist.StepOf(change) is { } step
                ? step.Block == block && targets.Contains(step.Support)
                : supports[block].IsTable && targets.Contains(Support.Table);
    }
}
