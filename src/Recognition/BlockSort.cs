namespace BlocksPlanner.Recognition;

/// <summary>
/// A guess at which of a task's objects are the blocks. No action names one; and except in a twist, they fit the same
/// variables. The same holds of the places, if there are any. All other objects, such as a table or an arm, are props.
/// A fact's pattern has X, Y, … for its blocks, and P, P − 1, … for its places.
/// </summary>
internal sealed class BlockSort
{
    public const int X = -1, Y = -2, P = -1_000_000, NoObject = -1;

    /// <summary>The stand-ins for places come after so many for blocks.</summary>
    private const int BlockStandIns = 2000;

    private readonly int[] blockOf, placeOf;

    private BlockSort(ReadPart task, int[] blocks, IEnumerable<int> typicalProps, params int[] places)
    {
        (Task, Objects, blockOf) = (task, blocks, new int[task.Task.Objects.Count]);
        foreach (var (index, each) in blocks.Index())
            blockOf[each] = index + 1;
        (Places, placeOf) = (places, new int[blockOf.Length]);
        foreach (var (index, each) in places.Index())
            placeOf[each] = index + 1;
        Props = [.. Enumerable.Range(0, blockOf.Length).Where(IsProp)];
        TypicalProps = [.. typicalProps.Where(IsProp)];
    }

    public ReadPart Task { get; }

    /// <summary>Those of blocks 1…n.</summary>
    public int[] Objects { get; }

    /// <summary>Those of places 1…m. There are none if the table is unlimited.</summary>
    public int[] Places { get; }

    public int[] Props { get; }

    /// <summary>Enough of the props for a guess at the vocabulary. The proof takes them all.</summary>
    public int[] TypicalProps { get; }

    private int[] OneOfEachType =>
        field ??= [.. Objects.DistinctBy(each => string.Join(' ', Task.Task.Objects[each].Types))];

    /// <summary>Any objects that no action names, alike or not.</summary>
    public static BlockSort Of(ReadPart task, int[] blocks) => new(task, blocks, []);

    /// <summary>The guesses worth trying, likeliest first.</summary>
    public static IEnumerable<BlockSort> Guesses(ReadPart task, HashSet<(int, int)> blockSlots)
    {
        bool[] isActive = new bool[task.Task.Objects.Count], isOutsider = new bool[isActive.Length];
        foreach (var (predicate, arguments) in task.Fluents)
        {
            for (int at = 0; at < arguments.Length; at++)
            {
                isActive[arguments[at]] = true;
                isOutsider[arguments[at]] |= !blockSlots.Contains((predicate, at));
            }
        }
        int named = task.Task.Domain.NamedObjects.Count;
        var kindOf = KindsOf(task);
        var kinds = Enumerable
            .Range(named, task.Task.Objects.Count - named)
            .GroupBy(each => (isOutsider[each], kindOf(each)))
            .OrderByDescending(kind => kind.Count(each => isActive[each]))
            .ToList();

        foreach (var kind in kinds.Where(kind => !isOutsider[kind.First()]).Take(3))
        {
            // In most vocabularies an object without facts is nowhere; in a few it is a clear block on the table.
            int[] all = [.. kind], placed = Array.FindAll(all, each => isActive[each]);
            int[][] choices = placed.Length == 0 || placed.Length == all.Length ? [all] : [placed, all];
            foreach (int[] blocks in choices)
            {
                var others = kinds
                    .Select(other => other != kind ? [.. other] : blocks == all ? [] : other.Except(blocks).ToArray())
                    .ToList();
                yield return new BlockSort(
                    task,
                    blocks,
                    [
                        .. Enumerable.Range(0, named),
                        .. others.SelectMany(other => other.Where(each => isActive[each])),
                        .. others.SelectMany(other => other.Where(each => !isActive[each]).Take(2)),
                    ]
                );
            }
        }
    }

    /// <summary>
    /// These blocks, and as places all other objects of the kind of some; or null if the kinds are mixed.
    /// </summary>
    public static BlockSort? WithPlaces(ReadPart task, int[] blocks, int[] somePlaces)
    {
        var (kindOf, named) = (KindsOf(task), task.Task.Domain.NamedObjects.Count);
        if (!AreAlike(blocks) || !AreAlike(somePlaces))
            return null;
        int[] others = [.. Enumerable.Range(0, task.Task.Objects.Count).Except(blocks)];
        return new BlockSort(
            task,
            blocks,
            others,
            Array.FindAll(others, each => each >= named && kindOf(each) == kindOf(somePlaces[0]))
        );

        bool AreAlike(int[] objects) => objects.DistinctBy(kindOf).Count() == 1 && objects.Min() >= named;
    }

    public static int BlocksIn(Fact pattern) => -pattern.Arguments.Where(each => each > P).Append(0).Min();

    public static int PlacesIn(Fact pattern) => P + 1 - pattern.Arguments.Append(P + 1).Min();

    public static bool IsAboutProps(Fact pattern) =>
        !pattern.Arguments.CopyTo([0, 0]).ContainsAnyInRange(int.MinValue, -1);

    /// <summary>A pattern with objects for X, Y and P.</summary>
    public static Fact Fill(Fact pattern, int x, int y = NoObject, int p = NoObject)
    {
        var arguments = pattern.Arguments.CopyTo([0, 0]);
        foreach (ref int argument in arguments)
            argument = argument == X ? x : argument == Y ? y : argument == P ? p : argument;
        return new Fact(pattern.Predicate, ObjectTuple.Of(arguments));
    }

    /// <summary>An object that the task does not have, for a block of a sample world or of an abstract state.</summary>
    public int StandIn(int block) => blockOf.Length - 1 + block;

    public bool IsProp(int @object) => blockOf[@object] == 0 && placeOf[@object] == 0;

    public int PlaceStandIn(int place) => StandIn(BlockStandIns + place);

    /// <summary>The number of a place, or of a stand-in for one; else 0.</summary>
    public int PlaceOf(int @object) =>
        @object < placeOf.Length ? placeOf[@object] : Math.Max(0, @object - PlaceStandIn(0));

    /// <summary>The number of the place that P stands for in a fact's pattern, or 0.</summary>
    public int PlaceIn(Fact fact) =>
        Places is [] ? 0 : fact.Arguments.Where(each => each >= 0).Select(PlaceOf).FirstOrDefault(place => place > 0);

    /// <summary>The number of a block, or of a stand-in for one; else 0.</summary>
    public int BlockOf(int @object) =>
        @object == NoObject || @object > PlaceStandIn(0) ? 0
        : @object < blockOf.Length ? blockOf[@object]
        : @object - blockOf.Length + 1;

    public string Mention(Support support) =>
        support.IsBlock ? Words.Quote(Task.Task.Objects[Objects[support.Block - 1]].Spelling)
        : support.IsHand ? Problem.HandName
        : "the table";

    public bool Fits(int @object, Variable variable) => MayFit(@object, variable) != false;

    /// <summary>Null for the stand-in of a block, if only some blocks fit.</summary>
    public bool? MayFit(int @object, Variable variable)
    {
        var objects = Task.Task.Objects;
        if (@object < blockOf.Length || PlaceOf(@object) > 0)
            return objects.Fits(@object < blockOf.Length ? @object : Places[0], variable);
        int fitting = 0;
        foreach (int each in OneOfEachType)
            fitting += objects.Fits(each, variable) ? 1 : 0;
        return fitting == 0 ? false : fitting == OneOfEachType.Length ? true : null;
    }

    /// <summary>
    /// A fact's pattern, and the numbers of the blocks that X and Y stand for (0 where there is none).
    /// </summary>
    public (Fact Pattern, int X, int Y) PatternOf(Fact fact)
    {
        var arguments = fact.Arguments.CopyTo([0, 0]);
        int count = 0, places = 0, x = 0, y = 0;
        for (int at = 0; at < arguments.Length; at++)
        {
            int block = BlockOf(fact.Arguments[at]);
            if (block == 0 && (fact.Arguments[at] < 0 || PlaceOf(fact.Arguments[at]) == 0))
                continue;
            int first = fact.Arguments.IndexOf(fact.Arguments[at]);
            arguments[at] = first < at ? arguments[first] : block > 0 ? -++count : P - places++;
            (x, y) = (arguments[at] == X ? block : x, arguments[at] == Y ? block : y);
        }
        return (new Fact(fact.Predicate, ObjectTuple.Of(arguments)), x, y);
    }

    /// <summary>
    /// For each pattern of the static facts that actions read: true if it holds of all blocks and places, and null if
    /// only of some.
    /// </summary>
    public Dictionary<Fact, bool?> StaticPatterns() =>
        Task
            .Statics.CountBy(fact => PatternOf(fact).Pattern)
            .ToDictionary(
                facts => facts.Key,
                facts =>
                    facts.Value
                    == Tuples(Objects.Length, BlocksIn(facts.Key)) * Tuples(Places.Length, PlacesIn(facts.Key))
                        ? true
                        : (bool?)null
            );

    private static double Tuples(int objects, int length) =>
        Enumerable.Range(0, length).Aggregate(1.0, (all, taken) => all * (objects - taken));

    /// <summary>
    /// The types of variables that an object fits, and the static properties of it that actions read.
    /// </summary>
    private static Func<int, (string, string)> KindsOf(ReadPart task)
    {
        var (objects, hierarchy) = (task.Task.Objects, task.Task.Domain.Types);
        var usedTypes = task.Domain.TypesUsed;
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
        return each =>
            (fitted[objects[each].Types], properties.Contains(each) ? string.Join(' ', properties[each].Order()) : "");
    }
}
