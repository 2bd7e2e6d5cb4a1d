using BlocksPlanner.Planning.Input;
using BlocksPlanner.Planning.Pddl.Rules;
using BlocksPlanner.Planning.Pddl.Syntax;

namespace BlocksPlanner.Planning.Pddl.Recognition;

/// <summary>
/// A guess at which of a problem's objects are the blocks: those of one kind, where a kind is all that actions can tell
/// about an object apart from its place. The others are props. Of idle ones, which no changing fact mentions, two of
/// each kind are props, to show whether they matter, and the rest are numbered after the blocks.
/// </summary>
internal sealed class Cast
{
    private readonly Instance instance;
    private readonly Dictionary<string, int> numbers;

    private Cast(Instance instance, List<TypedName> props, List<TypedName> blocks, string? doubt)
    {
        (this.instance, Doubt) = (instance, doubt);
        if (blocks.Count > Blocks.MaxCount)
            throw instance.ErrorAt(blocks[^1].Offset, InputLimits.TooManyBlocks);
        List<TypedName> objects = [.. props.Concat(blocks).Concat(instance.Objects).DistinctBy(each => each.Name)];
        numbers = objects.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        var facts = instance.Init.ToLookup(statement => instance.Domain.Fluents.Contains(statement.Predicate), FactOf);
        (Initial, StaticFacts) = ([.. facts[true]], [.. facts[false]]);
        Stage = new Stage(new Universe(instance.Domain, objects, StaticFacts), props.Count, blocks.Count);
    }

    public Stage Stage { get; }

    public HashSet<Fact> Initial { get; }

    public HashSet<Fact> StaticFacts { get; }

    /// <summary>What about the props is the likely cause if the probe fails, or null.</summary>
    public string? Doubt { get; }

    /// <summary>The guesses worth trying, likeliest first.</summary>
    public static IEnumerable<Cast> Guesses(Instance instance, HashSet<(int, int)> blockSlots)
    {
        var domain = instance.Domain;
        var fluents = instance.Init.Where(statement => domain.Fluents.Contains(statement.Predicate)).ToList();
        var active = fluents.SelectMany(statement => statement.Arguments).ToHashSet();
        var outsiders = fluents
            .SelectMany(statement =>
                statement.Arguments.Where((_, at) => !blockSlots.Contains((statement.Predicate, at)))
            )
            .ToHashSet();
        var kindOf = KindsOf(instance);
        var kinds = instance
            .Objects.Where(each => !domain.NamedObjects.Contains(each.Name))
            .GroupBy(each => $"{(outsiders.Contains(each.Name) ? "outsider" : "")} {kindOf(each)}")
            .OrderByDescending(kind => kind.Count(each => active.Contains(each.Name)))
            .ToList();

        foreach (var kind in kinds.Where(kind => !outsiders.Contains(kind.First().Name)).Take(3))
        {
            // In most vocabularies an object without facts is nowhere; in a few it is a clear block on the table.
            List<TypedName> all = [.. kind], placed = all.FindAll(each => active.Contains(each.Name));
            foreach (
                var blocks in placed.Count == all.Count
                    ? [all]
                    : new[] { placed, all }.Where(blocks => blocks.Count > 0)
            )
            {
                var others = kinds
                    .Select(other =>
                        other == kind
                            ? blocks == all
                                ? []
                                : all.FindAll(each => !active.Contains(each.Name))
                            : other.ToList()
                    )
                    .ToList();
                List<TypedName> props =
                [
                    .. domain.NamedObjects.Select(instance.ObjectNamed),
                    .. others.SelectMany(other => other.Where(each => active.Contains(each.Name))),
                    .. others.SelectMany(other => other.Where(each => !active.Contains(each.Name)).Take(2)),
                ];
                yield return new Cast(
                    instance,
                    props,
                    blocks,
                    FindDoubt(others.Select(other => other.FindAll(each => active.Contains(each.Name))), outsiders)
                );
            }
        }
    }

    public Fact FactOf(Statement statement) => Fact.Of(statement.Predicate, statement.Arguments, name => numbers[name]);

    public int? FindObject(string name) => numbers.TryGetValue(name, out int number) ? number : null;

    private static string? FindDoubt(IEnumerable<List<TypedName>> activeByKind, HashSet<string> outsiders)
    {
        if (activeByKind.FirstOrDefault(kind => kind.Count > 1) is not { } several)
            return null;
        string names = Words.List(several.Select(each => Words.Quote(each.Name)));
        return outsiders.Contains(several[0].Name)
            ? $"{names} are {several.Count} arms or places, and the blocks world has one arm at most and one table"
            : $"the actions treat {names} differently from the other objects, "
                + "and the blocks world has one table and blocks that are all alike";
    }

    /// <summary>
    /// The types of variables that an object fits, and the static properties of it that actions read.
    /// </summary>
    private static Func<TypedName, string> KindsOf(Instance instance)
    {
        var domain = instance.Domain;
        var usedTypes = domain
            .Actions.SelectMany(action => action.Variables)
            .SelectMany(variable => variable.Types)
            .Distinct()
            .ToList();
        var read = domain
            .Actions.SelectMany(action => action.Atoms)
            .Select(atom => atom.Predicate)
            .Except(domain.Fluents)
            .ToHashSet();
        var properties = instance
            .Init.Where(statement => statement.Arguments.Length == 1 && read.Contains(statement.Predicate))
            .ToLookup(statement => statement.Arguments[0], statement => statement.Predicate);
        var fitted = instance
            .Objects.Select(each => each.Types)
            .Distinct()
            .ToDictionary(
                types => types,
                types => string.Join(' ', usedTypes.Where(domain.WithSupertypes(types).Contains))
            );
        return each => $"{fitted[each.Types]};{string.Join(' ', properties[each.Name].Distinct().Order())}";
    }

    /// <summary>The patterns of the static facts that actions read. Each must hold of all blocks alike.</summary>
    public List<Fact> StaticPatterns()
    {
        var read = instance
            .Domain.Actions.SelectMany(action => action.Atoms)
            .Select(atom => atom.Predicate)
            .ToHashSet();
        var patterns = StaticFacts
            .Where(fact =>
                read.Contains(fact.Predicate) && fact.Arguments.All(each => each < Stage.PropCount + Stage.BlockCount)
            )
            .GroupBy(fact => Stage.PatternOf(fact).Pattern)
            .ToList();
        foreach (var facts in patterns)
        {
            long all = Enumerable
                .Range(0, Stage.BlocksIn(facts.Key))
                .Aggregate(1L, (product, taken) => product * (Stage.BlockCount - taken));
            if (facts.Count() == all)
                continue;
            throw instance.ErrorAt(
                OffsetOf(facts.First()),
                $"unsupported: facts such as {Stage.Universe.Spell(facts.First())} hold for some blocks "
                    + "and not for others, and in the blocks world any block may go on any other"
            );
        }
        return [.. patterns.Select(facts => facts.Key)];
    }

    /// <summary>Where the problem states an initial fact, or else where its initial state starts.</summary>
    public int OffsetOf(Fact? fact) =>
        instance.Init.Find(statement => FactOf(statement) == fact)?.Offset ?? instance.InitOffset;
}
