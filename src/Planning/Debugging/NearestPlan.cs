namespace BlocksPlanner.Planning.Debugging;

/// <summary>
/// A plan that pretends few facts: the excuses of Göbelbecker and others (2010). Each precondition that may be
/// pretended gets an action that grants it and costs 1, where the domain's own actions cost nothing.
/// </summary>
internal sealed class NearestPlan
{
    private const int MostSuspects = 3;

    /// <summary>Moving the grants replays the plan for each step that one is moved by.</summary>
    private const long MostStepsToReplay = 2_000_000;

    private readonly Possibilities known;
    private readonly List<ActionCall> steps = [];
    private readonly OrderedDictionary<FactLiteral, List<int>> excuses = [];

    private NearestPlan(Possibilities known, IEnumerable<ActionCall> plan)
    {
        this.known = known;
        foreach (var call in plan)
        {
            if (!IsGrant(call))
            {
                steps.Add(call);
                continue;
            }
            var excuse = FactLiteral.Of(call.Schema.Effects[0].Atom, call.Arguments);
            excuses.TryAdd(excuse, []);
            excuses[excuse].Add(steps.Count + 1);
        }
    }

    /// <summary>
    /// Any fact could be pretended, but most would explain nothing. So the kinds of fact are tried in turn, the most
    /// telling first, until one likely fact is enough: no plan needs fewer.
    /// </summary>
    /// <param name="known">Of a task without a plan.</param>
    /// <param name="suspects">The causes that a chain has found.</param>
    /// <param name="search">Finds the plans.</param>
    public static NearestPlan? Find(Possibilities known, IEnumerable<FactLiteral> suspects, TrialSearch search)
    {
        var (task, domain) = (known.Task, known.Task.Domain);
        IEnumerable<Schema[]> attempts =
        [
            .. from suspect in suspects.Take(MostSuspects)
            where !domain.Derived.Contains(suspect.Fact.Predicate)
            select new[] { Grant([], [], suspect.ToAtom()) },
            Grants(task, atom => IsFluent(atom) && !domain.Changers.Contains((atom.Predicate, atom.IsPositive))),
            // A static fact of one object says what kind of thing that is.
            Grants(task, atom => domain.IsStatic(atom.Predicate) && atom.Terms.Length != 1),
            .. from predicate in domain.Fluents.Order()
            orderby task.Predicates[predicate].Arity
            select Grants(task, atom => atom.Predicate == predicate),
            Grants(task, IsFluent),
        ];
        NearestPlan? best = null;
        foreach (var grants in attempts.Where(grants => grants is not []))
        {
            var pretending = task.WithActions([.. domain.Actions.Select(action => ForFree(task, action)), .. grants]);
            if (search.FindCheapPlan(pretending) is not { } plan)
                continue;
            var found = new NearestPlan(known, GrantLate(pretending, [.. plan], known.Ground.Cancellation));
            best = best is not null && RankOf(best).CompareTo(RankOf(found)) <= 0 ? best : found;
            if (RankOf(best) == (1, false))
                break;
        }
        return best;

        // An excuse is likely if it looks left out of :init, or is used up on the way. The chain's cause needs less.
        bool IsLikely(FactLiteral excuse) =>
            known.Omissions.Judge(excuse)
                <= (suspects.Take(1).Contains(excuse) ? Omission.MayComeLater : Omission.Further)
            || excuse.HoldsAtStart(task);

        (int Excuses, bool IsOdd) RankOf(NearestPlan plan) => (plan.excuses.Count, !plan.excuses.Keys.All(IsLikely));

        bool IsFluent(Atom atom) => domain.Fluents.Contains(atom.Predicate);
    }

    public IEnumerable<PlanReason> Explain()
    {
        var task = known.Task;
        foreach (var (index, (excuse, at)) in excuses.Index())
        {
            string when = at is [var only] && only > steps.Count ? "at the end"
                : $"at step{(at.Count > 1 ? "s" : "")} {Words.List(at.Select(step => $"{step}"))}";
            string claim = $"{(index == 0 ? "there would be a plan if" : "and if")} {excuse.Spell(task)} held {when}";
            string? why = Achievers.Of(known, excuse).Any() ? null : Achievers.WhyNeverTrue(known, excuse);
            yield return new(ReasonKind.Excuse, 0, Words.Add(claim, why))
            {
                Facts = [excuse.Spell(task)],
                GrantedAt = at,
            };
        }
        string[] actions = [.. steps.Select(task.Spell)];
        string listed = string.Join(' ', steps.Select((step, index) => $"{index + 1}. {task.Mention(step)}"));
        yield return new(ReasonKind.NearestPlan, 0, $"that plan: {listed}") { Actions = actions };
    }

    private static bool IsGrant(ActionCall call) => call.Schema.Name == "";

    private static Schema Grant(Variable[] parameters, IEnumerable<Condition> guards, Atom atom) =>
        new(
            Spelling: "",
            atom.Offset,
            parameters,
            parameters.Length,
            [.. guards.Select(guard => new Requirement(guard, Text: default))],
            [new Effect(new Query([], []), atom)],
            new Number(1)
        );

    /// <summary>An action whose cost has no value stays barred.</summary>
    private static Schema ForFree(PlanningTask task, Schema action) =>
        action with
        {
            Cost = task.HasMetric && action.Cost is { } cost ? new Arithmetic('*', new Number(0), cost) : null,
        };

    private static Schema[] Grants(PlanningTask task, Func<Atom, bool> isOfKind) =>
        [
            .. from action in task.Domain.Actions
            from atom in action.Conjuncts.OfType<Atom>()
            where isOfKind(atom)
            select GrantFor(task, action, atom),
        ];

    /// <summary>For the kinds of object that the action takes, and never for a part of the goal.</summary>
    private static Schema GrantFor(PlanningTask task, Schema action, Atom needed)
    {
        var variables = Array.FindAll(action.Parameters, each => needed.Terms.Contains(each.Term));
        var granted = Renumber(needed);
        var sorts =
            from atom in action.Conjuncts.OfType<Atom>()
            where atom.Terms is [var only] && needed.Terms.Contains(only) && task.Domain.IsStatic(atom.Predicate)
            select Renumber(atom);
        var notGoals =
            from goal in task.Goal.Conjuncts.OfType<Atom>()
            where (goal.Predicate, goal.IsPositive) == (needed.Predicate, needed.IsPositive)
            let differences = granted.Terms.Zip(goal.Terms, (one, other) => new Equality(one, other, IsPositive: false))
            select new Junction(IsConjunction: false, [.. differences]);
        Variable[] parameters = [.. variables.Select((each, slot) => each with { Slot = slot })];
        return Grant(parameters, [.. sorts, .. notGoals], granted);

        Atom Renumber(Atom atom) => atom with { Terms = Array.ConvertAll(atom.Terms, Renumbered) };

        Term Renumbered(Term term) =>
            term.IsVariable ? term with { Index = Array.FindIndex(variables, each => each.Slot == term.Index) } : term;
    }

    /// <summary>Moves each grant up to the step that needs it.</summary>
    private static ActionCall[] GrantLate(PlanningTask task, ActionCall[] plan, CancellationToken cancellation)
    {
        if ((long)plan.Count(IsGrant) * plan.Length * plan.Length > MostStepsToReplay)
            return plan;
        for (int grant = plan.Length - 1; grant >= 0; grant--)
        {
            for (int at = grant; at + 1 < plan.Length && IsGrant(plan[at]); at++)
            {
                ActionCall[] swapped = [.. plan[..at], plan[at + 1], plan[at], .. plan[(at + 2)..]];
                if (Execution.FindFailure(task, swapped, cancellation) is not null)
                    break;
                plan = swapped;
            }
        }
        return plan;
    }
}
