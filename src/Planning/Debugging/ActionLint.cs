namespace BlocksPlanner.Planning.Debugging;

/// <summary>
/// The checks of one action as it is written. They are guesses at what its author meant. A problem, if there is one,
/// tells more.
/// </summary>
internal sealed class ActionLint(Domain domain, Schema action, Possibilities? known)
{
    private readonly string name = Words.Quote(action.Spelling);

    public IEnumerable<LintFinding> Run() =>
        [.. KeptPositions(), .. UnensuredDeletes(), .. UnusedParameters(), .. NoChange()];

    private static IEnumerable<Atom> Needs(Schema schema) =>
        schema.Conjuncts.OfType<Atom>().Where(atom => atom.IsPositive);

    private static IEnumerable<Atom> Adds(Schema schema) => SureEffects(schema).Where(atom => atom.IsPositive);

    private static IEnumerable<Atom> Deletes(Schema schema) => SureEffects(schema).Where(atom => !atom.IsPositive);

    private static IEnumerable<Atom> SureEffects(Schema schema) =>
        schema.Effects.Where(effect => effect.IsUnconditional).Select(effect => effect.Atom);

    private static bool IsSameFact(Atom one, Atom other) =>
        one.Predicate == other.Predicate && one.Terms.SequenceEqual(other.Terms);

    private static bool Consumes(Schema schema, int predicate) =>
        Deletes(schema).Any(atom => atom.Predicate == predicate && Needs(schema).Any(need => IsSameFact(need, atom)));

    /// <summary>
    /// A fact acts as a position if this action adds the same with one other argument; or if it is never deleted, and
    /// another action trades back for it what this one adds.
    /// </summary>
    private IEnumerable<LintFinding> KeptPositions() =>
        from old in Needs(action)
        let next = Adds(action).FirstOrDefault(added =>
            IsMove(old, added) ? Keeps(old, added) : IsTradedBack(old, added))
        where next is not null
        select Finding(
            next.Offset,
            LintKind.NeverDeleted,
            $"{name} needs {Spell(old)} and adds {Spell(next)}, but does not delete {Spell(old)}. "
                + "Both stay true, so a plan may use a thing in two places at once"
        );

    private bool IsMove(Atom old, Atom added)
    {
        var changed = Enumerable.Range(0, old.Terms.Length).Where(at => old.Terms[at] != added.Terms[at]);
        if (old.Predicate != added.Predicate || changed.ToList() is not [int place])
            return false;
        // Unloading puts a parcel where its truck is, and the truck is no earlier place of it.
        var (from, to) = (old.Terms[place], added.Terms[place]);
        if (Deletes(action).Any(link => link.Terms.Contains(from) && link.Terms.Contains(to)))
            return false;
        if (place == 0 && old.Terms.Length > 1 && IsOtherThing(added, from))
            return false;
        if (known?.Task is not { } task)
            return true;
        // A thing that has a position starts in one place, and not in two or none. Nor is it to end in two.
        var goals = Needs(task.Goal).Select(atom => atom.Ground([]));
        return MostPlaces(task.Init.Keys) == 1 && MostPlaces(goals) <= 1;

        int MostPlaces(IEnumerable<Fact> facts) =>
            facts.Where(fact => fact.Predicate == old.Predicate)
                .CountBy(fact => (ObjectTuple)fact.Arguments.Where((_, at) => at != place).ToArray())
                .Select(thing => thing.Value).DefaultIfEmpty().Max();
    }

    /// <summary>
    /// A thing mostly comes before its place. So a new first argument is another thing, and no new place, if it has
    /// another type, as a part of a board has; or if the action takes it from where it was.
    /// </summary>
    private bool IsOtherThing(Atom added, Term old)
    {
        var first = added.Terms[0];
        bool hasOtherType = old.IsVariable && first.IsVariable
            && !action.Parameters[old.Index].Types.SequenceEqual(action.Parameters[first.Index].Types);
        return hasOtherType || Deletes(action).Any(gone => gone.Predicate == added.Predicate && gone.Terms[0] == first);
    }

    /// <summary>Whether no deletion, not even a quantified one, takes the thing that moves from its place.</summary>
    private bool Keeps(Atom old, Atom added) =>
        !action.Effects.Any(effect => effect.Atom is { IsPositive: false } gone && gone.Predicate == old.Predicate
            && !IsSameFact(gone, added)
            && (!effect.IsUnconditional || old.Terms.Intersect(added.Terms).All(gone.Terms.Contains)));

    private bool IsTradedBack(Atom old, Atom added) =>
        (old.Terms.Intersect(added.Terms).Any() || old.Terms is [] || added.Terms is [])
        && !domain.Changers.Contains((old.Predicate, false))
        && domain.Actions.Exists(other =>
            Consumes(other, added.Predicate) && Adds(other).Any(atom => atom.Predicate == old.Predicate));

    /// <summary>
    /// Clearing a flag is sound. So the fact must be one that is used up elsewhere, or that is never tested; or be
    /// one that the action moves; or be about an object of which the action asks nothing at all.
    /// </summary>
    private IEnumerable<LintFinding> UnensuredDeletes() =>
        from atom in Deletes(action)
        where !action.AtomsRead.Any(read => IsSameFact(read, atom))
        where !Adds(action).Any(added => IsSameFact(added, atom))
        let isTested = (known?.Task.PredicatesRead ?? domain.PredicatesRead).Contains(atom.Predicate)
        where !isTested
            || domain.Actions.Exists(other => Consumes(other, atom.Predicate))
            || Adds(action).Any(added => IsMove(atom, added))
            || atom.Terms.Any(term => term.IsVariable && !action.AtomsRead.Any(read => read.Terms.Contains(term)))
        where !(isTested && IsImpliedByMutexes(atom))
        select Finding(
            atom.Offset,
            LintKind.UnensuredDelete,
            $"{name} deletes {Spell(atom)}, which its precondition does not ask for. "
                + "It applies where that is false too, and has its other effects all the same"
        );

    private bool IsImpliedByMutexes(Atom deleted) =>
        known is not null
        && !known.ApplicableCalls[action]
            .Any(call => known.MayHoldBefore(call, FactLiteral.Of(deleted, call.Arguments)));

    private IEnumerable<LintFinding> UnusedParameters()
    {
        var used = action.Conjuncts
            .Concat(action.Effects.SelectMany(effect => effect.When.Conjuncts.Append(effect.Atom)))
            .SelectMany(part => part.FreeTerms)
            .Concat(action.Cost?.Functions.SelectMany(function => function.Terms) ?? []);
        return
            from parameter in action.Parameters.ExceptBy(used, parameter => parameter.Term)
            select Finding(
                parameter.Offset,
                LintKind.Unused,
                $"{name} never uses {Words.Printable(parameter.Name)}, so any object will do for it"
            );
    }

    private IEnumerable<LintFinding> NoChange()
    {
        if (action.Effects.All(effect => IsIdle(effect.Atom)))
            yield return Finding(action.Offset, LintKind.NoChange, $"{name} changes nothing, so no plan gains by it");

        // Where an action both adds and deletes a fact, the add wins.
        bool IsIdle(Atom effect) =>
            action.Conjuncts.OfType<Atom>().Any(own => IsSameFact(own, effect) && own.IsPositive == effect.IsPositive)
            || (!effect.IsPositive && Adds(action).Any(added => IsSameFact(added, effect)));
    }

    private string Spell(Atom atom)
    {
        var terms = atom.Terms.Select(term =>
            term.IsVariable ? action.Parameters[term.Index].Name : $"{domain.NamedObjects.GetAt(term.Index).Value}");
        return Words.Printable($"({string.Join(' ', terms.Prepend(domain.Predicates[atom.Predicate].Spelling))})");
    }

    private LintFinding Finding(int offset, LintKind kind, string text) =>
        LintFinding.At(domain.Definition.Source, offset, kind, text);
}
