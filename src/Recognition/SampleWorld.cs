using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Recognition;

/// <summary>
/// A few stand-in blocks and the task's props, on which to watch the domain's actions. What happens here is only ever
/// the source of a guess.
/// </summary>
internal sealed class SampleWorld
{
    private const int BlockCount = 4;

    private readonly PlanningTask task;
    private readonly WorkLimit work;
    private readonly int[] blocks;
    private readonly List<Fact> staticFacts;

    public SampleWorld(BlockSort sort, Dictionary<Fact, bool?> staticPatterns, WorkLimit work)
    {
        var real = sort.Task.Task;
        (Sort, this.work, blocks) = (sort, work, [.. Blocks.UpTo(BlockCount).Select(sort.StandIn)]);
        TypedName[] objects = [.. real.Objects.All, .. blocks.Select(_ => real.Objects[sort.Objects[0]])];
        task = real with { Objects = new Universe(objects, real.Domain.Types, [.. sort.TypicalProps, .. blocks]) };
        staticFacts = [.. staticPatterns.Where(each => each.Value == true).SelectMany(each => Instances(each.Key))];
    }

    public BlockSort Sort { get; }

    /// <summary>Every fact that has a pattern.</summary>
    public IEnumerable<Fact> Instances(Fact pattern) =>
        Enumerable
            .Range(0, BlockSort.BlocksIn(pattern))
            .Aggregate<int, IEnumerable<int[]>>(
                [
                    [],
                ],
                (tuples, _) =>
                    tuples.SelectMany(tuple => blocks.Except(tuple), (tuple, block) => (int[])[.. tuple, block])
            )
            .Select(tuple => new Fact(
                pattern.Predicate,
                [.. pattern.Arguments.Select(each => each < 0 ? tuple[~each] : each)]
            ));

    /// <summary>What each applicable action leads to, apart from putting a block on itself.</summary>
    public IEnumerable<HashSet<Fact>> Successors(HashSet<Fact> state)
    {
        work.Spend(state.Count + staticFacts.Count);
        var execution = new Execution(task, new FactSet(state.Concat(staticFacts)), work);
        foreach (
            var (deleted, added) in Sort.Task.Actions.SelectMany(execution.ApplicableCalls).Select(execution.ChangeOf)
        )
        {
            work.Spend(state.Count);
            if (!added.Exists(fact => Sort.PatternOf(fact).Pattern.Arguments.Count(each => each == BlockSort.X) > 1))
                yield return [.. state.Except(deleted), .. added];
        }
    }
}
