namespace BlocksPlanner.Planning.Recognition;

/// <summary>
/// A guess at which of a task's objects are the blocks. They fit the same variables, and no action names one. All other
/// objects, such as a table or an arm, are props. A fact's pattern has X, Y, … in place of its blocks.
/// </summary>
internal sealed class BlockSort
{
    public const int X = -1, Y = -2, NoObject = -1;

    private readonly int[] blockOf;

    private BlockSort(ReadPart task, int[] blocks, IEnumerable<int> typicalProps)
    {
        (Task, Objects, blockOf) = (task, blocks, new int[task.Task.Objects.Count]);
        foreach (var (index, each) in blocks.Index())
            blockOf[each] = index + 1;
        Props = [.. Enumerable.Range(0, blockOf.Length).Where(each => blockOf[each] == 0)];
        TypicalProps = [.. typicalProps];
    }

    public ReadPart Task { get; }

    /// <summary>Those of blocks 1…n.</summary>
    public int[] Objects { get; }

    public int[] Props { get; }

    /// <summary>Enough of the props for a guess at the vocabulary. The proof takes them all.</summary>
    public int[] TypicalProps { get; }

    /// <summary>The guesses worth trying, likeliest first.</summary>
    public static IEnumerable<BlockSort> Guesses(ReadPart task, HashSet<(int, int)> blockSlots)
    {
        var active = task.Fluents.SelectMany(fact => fact.Arguments).ToHashSet();
        var outsiders = task
            .Fluents.SelectMany(fact => fact.Arguments.Where((_, at) => !blockSlots.Contains((fact.Predicate, at))))
            .ToHashSet();
        int named = task.Task.Domain.NamedObjects.Count;
        var kindOf = KindsOf(task);
        var kinds = Enumerable
            .Range(named, task.Task.Objects.Count - named)
            .GroupBy(each => (outsiders.Contains(each), kindOf(each)))
            .OrderByDescending(kind => kind.Count(active.Contains))
            .ToList();

        foreach (var kind in kinds.Where(kind => !outsiders.Contains(kind.First())).Take(3))
        {
            // In most vocabularies an object without facts is nowhere; in a few it is a clear block on the table.
            int[] all = [.. kind], placed = Array.FindAll(all, active.Contains);
            int[][] choices = placed.Length == 0 || placed.Length == all.Length ? [all] : [placed, all];
            foreach (int[] blocks in choices)
            {
                var others = kinds
                    .Select(other => other == kind ? [.. other.Except(blocks)] : other.ToArray())
                    .ToList();
                yield return new BlockSort(
                    task,
                    blocks,
                    [
                        .. Enumerable.Range(0, named),
                        .. others.SelectMany(other => other.Where(active.Contains)),
                        .. others.SelectMany(other => other.Where(each => !active.Contains(each)).Take(2)),
                    ]
                );
            }
        }
    }

    public static int BlocksIn(Fact pattern) => -pattern.Arguments.Append(0).Min();

    /// <summary>A pattern with objects in place of X and Y.</summary>
    public static Fact Fill(Fact pattern, int x, int y = NoObject)
    {
        int[] arguments = [.. pattern.Arguments];
        foreach (ref int argument in arguments.AsSpan())
            argument = argument == X ? x : argument == Y ? y : argument;
        return new Fact(pattern.Predicate, arguments);
    }

    /// <summary>An object that the task does not have, for a block of a sample world or of an abstract state.</summary>
    public int StandIn(int block) => blockOf.Length - 1 + block;

    /// <summary>The number of a block, or of a stand-in; 0 for a prop.</summary>
    public int BlockOf(int @object) =>
        @object == NoObject ? 0
        : @object < blockOf.Length ? blockOf[@object]
        : @object - blockOf.Length + 1;

    public string Mention(int support) =>
        support switch
        {
            Blocks.Table => "the table",
            Blocks.Hand => Problem.HandName,
            _ => Words.Quote(Task.Task.Objects[Objects[support - 1]].Spelling),
        };

    public bool Fits(int @object, Variable variable) =>
        Task.Task.Objects.Fits(@object < blockOf.Length ? @object : Objects[0], variable);

    /// <summary>
    /// A fact's pattern, and the numbers of the blocks that X and Y stand for (0 where there is none).
    /// </summary>
    public (Fact Pattern, int X, int Y) PatternOf(Fact fact)
    {
        int[] arguments = [.. fact.Arguments];
        int count = 0, x = 0, y = 0;
        for (int at = 0; at < arguments.Length; at++)
        {
            if (BlockOf(fact.Arguments[at]) is not (> 0 and int block))
                continue;
            int first = Array.IndexOf(fact.Arguments, fact.Arguments[at]);
            arguments[at] = first < at ? arguments[first] : -++count;
            (x, y) = (arguments[at] == X ? block : x, arguments[at] == Y ? block : y);
        }
        return (new Fact(fact.Predicate, arguments), x, y);
    }

    /// <summary>
    /// For each pattern of the static facts that actions read: true if it holds of all blocks, and null if only of
    /// some.
    /// </summary>
    public Dictionary<Fact, bool?> StaticPatterns() =>
        Task
            .Statics.CountBy(fact => PatternOf(fact).Pattern)
            .ToDictionary(
                facts => facts.Key,
                facts =>
                    facts.Value
                    == Enumerable
                        .Range(0, BlocksIn(facts.Key))
                        .Aggregate(1.0, (all, taken) => all * (Objects.Length - taken))
                        ? true
                        : (bool?)null
            );

    /// <summary>
    /// The types of variables that an object fits, and the static properties of it that actions read.
    /// </summary>
    private static Func<int, (string, string)> KindsOf(ReadPart task)
    {
        var (objects, hierarchy) = (task.Task.Objects, task.Task.Domain.Types);
        var usedTypes = task.Variables.SelectMany(variable => variable.Types).Distinct().ToList();
        var properties = task
            .Statics.Where(fact => fact.Arguments.Length == 1)
            .ToLookup(fact => fact.Arguments[0], fact => fact.Predicate);
        var fitted = objects
            .All.Select(each => each.Types)
            .Distinct()
            .ToDictionary(
                types => types,
                types => string.Join(' ', usedTypes.Where(hierarchy.WithSupertypes(types).Contains))
            );
        return each => (fitted[objects[each].Types], string.Join(' ', properties[each].Order()));
    }
}
