using BlocksPlanner.Search.Places;

namespace BlocksPlanner.Search.Theory;

/// <summary>
/// Turns a plan for one arm into picks and puts for several. One arm does the moves, and the others hold blocks that
/// would rest on the table meanwhile. That only leaves actions out, so the plan gets no longer and no dearer.
/// </summary>
internal static class ArmPlanner
{
    /// <summary>A block's time on the table, by the indices of its put and of its next pick, or of the end.</summary>
    private readonly record struct Rest(int Block, int Put, int Pick);

    /// <summary>In near-linear time. Needs arms, an unlimited table and a goal without conflicts.</summary>
    public static List<Move> FirstPlan(Problem problem)
    {
        var arms = problem.Arms ?? throw new ArgumentException("The problem has no arms.", nameof(problem));
        var destinations = new Destinations(problem);
        return Plan(arms, destinations, Gn2.GreedyPlan(destinations));
    }

    /// <summary>The same from any plan of <see cref="Gn2"/>.</summary>
    public static List<Move> Plan(Arms arms, Destinations destinations, List<Move> moves)
    {
        var plan = HoldWhileResting(arms, Halve(arms, destinations, moves));
        if (plan is [.., var last] && arms.MayEndHeld.Contains(last.Block) && last.From.IsHand)
            plan.RemoveAt(plan.Count - 1);
        return plan;
    }

    /// <summary>
    /// The same on a limited table. Any stay between two moves of a block is a rest: what is put on the block meanwhile
    /// leaves again before it does, and can as well stand one lower.
    /// </summary>
    public static List<Move> Plan(Arms arms, Layout layout, List<Shift> shifts)
    {
        var halves = shifts.SelectMany(each => new Move(each.Block, default, default, each.From, each.To).Halves());
        var stacks = Array.ConvertAll(layout.Start, stack => stack.ToList());
        return HoldWhileResting(arms, [.. halves]).ConvertAll(half =>
        {
            var stack = stacks[half.To.IsHand ? half.FromPlace : half.ToPlace];
            if (half.To.IsHand)
                stack.RemoveAt(stack.Count - 1);
            Support top = stack.LastOrDefault();
            var move = half.To.IsHand ? half with { From = top } : half with { To = top };
            if (half.From.IsHand)
                stack.Add(half.Block);
            return layout.Problem.Places is null ? new(move.Block, move.From, move.To) : move;
        });
    }

    /// <summary>Empties the arms, onto destinations where those are ready, and then makes each move in two.</summary>
    private static List<Move> Halve(Arms arms, Destinations destinations, List<Move> moves)
    {
        var (final, held) = (destinations.Final, arms.HeldAtStart.ToHashSet());
        var ready = held.Where(IsReady).ToHashSet();
        List<Move> plan =
        [
            .. arms.HeldAtStart.Select(block =>
                new Move(block, Support.Hand, ready.Contains(block) ? final.SupportOf(block) : Support.Table)
            ),
        ];
        foreach (var move in moves.Where(move => !ready.Contains(move.Block)))
            plan.AddRange(move with { To = Support.Hand }, move with { From = Support.Hand });
        return plan;

        bool IsReady(int block) =>
            final.SupportOf(block) is var target
            && !destinations.MustMove(target)
            && !held.Contains(target.OrNothing)
            && destinations.OccupantOfDestination(block) == Blocks.Nothing;
    }

    /// <summary>Interval scheduling: the rest that ends first gets the spare arm that came free last.</summary>
    private static List<Move> HoldWhileResting(Arms arms, List<Move> plan)
    {
        var (isLeftOut, heldAtStart) = (new bool[plan.Count + 1], arms.HeldAtStart.Count);
        SortedSet<(int Since, int Arm)> free =
        [
            .. Enumerable.Range(0, Math.Min(arms.Count - 1, plan.Count)).Select(arm => (-1, arm)),
        ];
        foreach (var rest in FindRests(arms, plan))
        {
            int needed = rest.Put < heldAtStart ? -1 : rest.Put;
            if (free.Count == 0 || free.Min.Since > needed)
                continue;
            var spare = free.GetViewBetween(free.Min, (needed, int.MaxValue)).Max;
            free.Remove(spare);
            free.Add((rest.Pick, spare.Arm));
            isLeftOut[rest.Put] = isLeftOut[rest.Pick] = true;
        }
        return [.. plan.Where((_, index) => !isLeftOut[index])];
    }

    /// <summary>In the order in which they end.</summary>
    private static IEnumerable<Rest> FindRests(Arms arms, List<Move> plan)
    {
        Dictionary<int, int> puts = [];
        foreach (var (index, move) in plan.Index())
        {
            if (move.To.IsTable)
                puts[move.Block] = index;
            else if (puts.Remove(move.Block, out int put))
                yield return new Rest(move.Block, put, index);
        }
        foreach (var (block, put) in puts.Where(each => arms.MayEndHeld.Contains(each.Key)))
            yield return new Rest(block, put, plan.Count);
    }
}
