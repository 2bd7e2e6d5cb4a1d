namespace BlocksPlanner.World;

/// <summary>What a goal can ask of a block.</summary>
internal enum GoalKind { OnSupport, InPlace, Uncovered, NotHeld }

/// <summary>One thing that a goal asks of one block. The target is the number of the support or the place.</summary>
internal readonly record struct GoalPart(GoalKind Kind, int Block, int Target = 0);

/// <summary>The one definition of when the blocks meet a problem's goal, given where each of them is.</summary>
internal sealed record GoalTest(Func<int, Support> SupportOf, Func<int, int> PlaceOf, Func<int, int> CoverOf)
{
    /// <summary>Without arms, any block that need not be clear may end held. Arms list those that may.</summary>
    public IEnumerable<GoalPart> Unmet(Problem problem)
    {
        foreach (var (block, support) in problem.Goal.Placements)
        {
            if (SupportOf(block) != support)
                yield return new(GoalKind.OnSupport, block, support.Number);
        }
        foreach (var (block, place) in problem.Goal.Locations)
        {
            if (PlaceOf(block) != place)
                yield return new(GoalKind.InPlace, block, place);
        }
        foreach (int block in problem.Goal.Clear)
        {
            if (CoverOf(block) != Blocks.Nothing)
                yield return new(GoalKind.Uncovered, block);
            else if (problem.Arms is null && SupportOf(block).IsHand)
                yield return new(GoalKind.NotHeld, block);
        }
        foreach (int block in problem.Arms is { } arms ? Held(problem).Except(arms.MayEndHeld) : [])
        {
            if (problem.Goal.SupportOf(block).IsAnywhere)
                yield return new(GoalKind.NotHeld, block);
        }
    }

    /// <summary>For a problem that a file states without a domain: no block of it may end held.</summary>
    public IEnumerable<GoalPart> UnmetOrHeld(Problem problem) =>
        Unmet(problem).Union(Held(problem).Select(block => new GoalPart(GoalKind.NotHeld, block)));

    private IEnumerable<int> Held(Problem problem) => problem.AllBlocks.Where(block => SupportOf(block).IsHand);
}
