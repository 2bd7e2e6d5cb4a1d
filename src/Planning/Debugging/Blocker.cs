namespace BlocksPlanner.Planning.Debugging;

/// <summary>What keeps one instance of an action or an axiom from applying, or the goal from holding.</summary>
/// <param name="Schema">The action, the axiom or the goal.</param>
/// <param name="Text">The instance and what it lacks, as in "(load p t) needs (empty t)".</param>
/// <param name="Offset">Where the schema's file asks for that.</param>
internal sealed record Blocker(Schema Schema, string Text, int Offset)
{
    /// <summary>A literal that it needs, and that never holds.</summary>
    public FactLiteral? Need { get; init; }

    /// <summary>Or two that it needs, and that never hold together.</summary>
    public FactLiteral[] Mutex { get; init; } = [];

    /// <summary>How many conditions fail. An instance that static facts rule out was hardly meant to apply.</summary>
    public (int Static, int All) Distance { get; init; }

    /// <summary>Those of the instances that come nearest to answering a query, in the order of the file.</summary>
    public static IEnumerable<Blocker> FindAll(Possibilities known, Schema schema, Query query, int[] binding)
    {
        if (Array.Find(query.Variables, each => known.Task.Objects.RangeOf(each) is []) is { } unfilled)
        {
            string types = Words.List(unfilled.Types.Select(Words.Quote), "or");
            string text = $"{Words.Quote(schema.Spelling)} needs an object of the type {types}, and there is none";
            return [new(schema, text, unfilled.Offset) { Distance = (1, 1) }];
        }
        return NearMiss.FindAll(known, query, binding)
            .SelectMany(miss => Of(known, schema, query, miss))
            .OrderBy(blocker => blocker.Offset);
    }

    /// <summary>Why an action never applies, by its nearest instance; null if no literal or pair is to blame.</summary>
    public static Blocker? OfAction(Possibilities known, Schema action) =>
        FindAll(known, action, action.Applicable, action.Bind([])).MinBy(blocker => blocker.Distance);

    public static Blocker OfMutex(PlanningTask task, Schema schema, string subject, FactLiteral[] pair, int offset)
    {
        string text = $"{subject} needs {pair[0].Spell(task)} and {pair[1].Spell(task)}, which are never true together";
        return new(schema, text, offset) { Mutex = pair, Distance = (0, 2) };
    }

    /// <summary>The whole claim, as in "(load p t) needs (empty t), which is never true".</summary>
    public string Describe(Possibilities known) =>
        Need is null ? Text
        : known.Given is { } given ? $"{Text}, which is never true together with {given.Spell(known.Task)}"
        : $"{Text}, which is never true";

    private static IEnumerable<Blocker> Of(Possibilities known, Schema schema, Query query, NearMiss miss)
    {
        var task = known.Task;
        var call = new ActionCall(schema, miss.Binding[..schema.Parameters.Length]);
        string subject = ReferenceEquals(schema, task.Goal) ? "the goal" : task.Mention(call);
        var distance = (miss.Unmet.Count(part => NearMiss.IsStatic(known, part)), miss.Unmet.Length);
        foreach (var part in miss.Unmet)
        {
            var found = FindLiteral(known, part, miss.Binding);
            string text = part is Equality { IsPositive: var isSame }
                    ? $"{subject} needs two of its objects to {(isSame ? "be the same" : "differ")}"
                : found is not var (need, _) ? $"{subject} has a condition that never holds"
                : part is Atom ? $"{subject} needs {need.Spell(task)}"
                : $"{subject} has a condition that calls for {need.Spell(task)}";
            int offset = found?.Offset ?? schema.Offset;
            yield return new(schema, text, offset) { Need = found?.Literal, Distance = distance };
        }
        if (miss.Unmet is not [])
            yield break;

        var mutexes =
            from one in query.Conjuncts.OfType<Atom>()
            from other in query.Conjuncts.OfType<Atom>()
            let pair = new[] { FactLiteral.Of(one, miss.Binding), FactLiteral.Of(other, miss.Binding) }
            where !known.MayBothHold(pair[0], pair[1])
            select OfMutex(task, schema, subject, pair, other.Offset);
        // A "for all" has its literals only in the ground action.
        var inGround =
            from action in known.Ground.EachAction
            where ReferenceEquals(action.Call.Schema, schema) && action.Call.Arguments.SequenceEqual(call.Arguments)
            let pair = known.FindMutex(action.Precondition)
            where pair is not []
            select OfMutex(task, schema, subject, pair, schema.Offset);
        if (mutexes.Concat(inGround).FirstOrDefault() is { } mutex)
            yield return mutex;
        else if (task.CostOf(call) is null)
            yield return new(schema, $"the cost of {subject} needs a value that :init does not give", schema.Offset);
    }

    /// <summary>A literal that never holds, inside a condition that never does; if it can, not a static one.</summary>
    private static (FactLiteral Literal, int Offset)? FindLiteral(Possibilities known, Condition unmet, int[] binding)
    {
        return unmet switch
        {
            Atom atom => (FactLiteral.Of(atom, binding), atom.Offset),
            Junction junction => Among(junction.Operands, binding),
            Exists { IsPositive: true } some => NearMiss.FindAll(known, some.Query, binding)
                .Select(miss => Among(miss.Unmet, miss.Binding))
                .FirstOrDefault(),
            Exists all when !known.Evaluator.Holds(all, binding) =>
                Among(all.Query.Conjuncts.Select(part => part.Negated()), binding),
            _ => null,
        };

        (FactLiteral, int)? Among(IEnumerable<Condition> parts, int[] values) =>
            parts.Where(part => !known.Evaluator.Holds(part, values))
                .OrderBy(part => NearMiss.IsStatic(known, part))
                .Select(part => FindLiteral(known, part, values))
                .FirstOrDefault(found => found is not null);
    }
}
