namespace BlocksPlanner.Recognition;

/// <summary>
/// Two quick reasons why no vocabulary for an unlimited table can fit. Without them, a task of trucks and parcels is
/// watched in thousands of sample worlds before it is given up.
/// </summary>
internal static class Screening
{
    /// <summary>
    /// Whether some action may add a fact of two blocks, for all that types and static preconditions say.
    /// </summary>
    public static bool MayStack(BlockSort sort, Dictionary<Fact, bool?> statics)
    {
        return sort.Task.Actions.Any(action => action.Effects.Any(effect =>
            effect.Atom.IsPositive
            && action.Parameters.Concat(effect.When.Variables).Count(each => MayBeBlock(each, action, effect)) > 1));

        bool MayBeBlock(Variable variable, Schema action, Effect effect)
        {
            var term = new Term(IsVariable: true, variable.Slot);
            return effect.Atom.Terms.Contains(term)
                && sort.Fits(sort.StandIn(1), variable)
                && action.Conjuncts.Concat(effect.When.Conjuncts).OfType<Atom>().All(atom => Admits(atom, term));
        }

        bool Admits(Atom atom, Term block) =>
            !atom.IsPositive
            || !sort.Task.Task.Domain.IsStatic(atom.Predicate)
            || (Array.IndexOf(atom.Terms, block) is var at && at < 0)
            || statics.Keys.Any(pattern => pattern.Predicate == atom.Predicate && pattern.Arguments[at] < 0);
    }

    /// <summary>
    /// Whether two blocks stand alike among the blocks, and each is tied to a prop in a way that the other is not, as
    /// crates in two depots are. In a vocabulary only the situation decides a block's facts, so one of the two would
    /// have to be held, and then a single action would give it those facts.
    /// </summary>
    /// <param name="sort">The blocks.</param>
    /// <param name="seen">The patterns in the initial state.</param>
    public static bool TellsBlocksApart(BlockSort sort, HashSet<Fact> seen)
    {
        if (seen.Count(IsTie) < 2)
            return false;
        var facts = sort.Task.Fluents.Select(sort.PatternOf).ToList();
        var ties = facts.Where(each => IsTie(each.Pattern)).ToLookup(each => each.X, each => each.Pattern);
        var links = facts.Where(each => each.Y > 0).ToList();
        var asFirst = links.ToLookup(each => each.X, each => each.Pattern);
        var asSecond = links.ToLookup(each => each.Y, each => each.Pattern);
        return Blocks.UpTo(sort.Objects.Length)
            .GroupBy(block => (Spell(asFirst[block]), Spell(asSecond[block])))
            .Any(alike => alike.Any(block => Differ(alike.First(), block, mayBeHeld: alike.Key == ("", ""))));

        static string Spell(IEnumerable<Fact> patterns) =>
            string.Join(';', patterns.Order().Select(each => $"{each.Predicate} {string.Join(' ', each.Arguments)}"));

        bool Differ(int one, int other, bool mayBeHeld)
        {
            List<Fact> own = [.. ties[one].Except(ties[other])], others = [.. ties[other].Except(ties[one])];
            return own is not []
                && others is not []
                && !(mayBeHeld && sort.Task.Actions.Any(each => Swaps(each, own, others) || Swaps(each, others, own)));
        }
    }

    /// <summary>A pattern of one block and some prop.</summary>
    private static bool IsTie(Fact pattern) =>
        BlockSort.BlocksIn(pattern) == 1 && pattern.Arguments.Any(each => each >= 0);

    private static bool Swaps(Schema action, List<Fact> deleted, List<Fact> added)
    {
        return deleted.TrueForAll(fact => Changes(fact, to: false))
            && added.TrueForAll(fact => Changes(fact, to: true));

        bool Changes(Fact fact, bool to) =>
            Array.Exists(action.Effects, each => (each.Atom.Predicate, each.Atom.IsPositive) == (fact.Predicate, to));
    }
}
