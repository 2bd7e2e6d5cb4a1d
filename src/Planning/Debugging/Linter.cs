using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Debugging;

/// <summary>Looks for what is legal in a domain and its problem, but probably not meant.</summary>
internal sealed class Linter(Domain domain, PlanningTask? task)
{
    /// <summary>Those for being on a block, on the table, clear and held, and for an empty hand.</summary>
    private const int PredicatesOfBlocks = 5;

    /// <summary>A domain with more was written by a program, so what is found in it is only noted.</summary>
    private const int MostActionsByHand = 50;

    private const string OnlyPddl = "only PDDL is linted";

    private readonly List<LintFinding> findings = [];
    private readonly List<string> notes = [];

    public static LintReport Run(Domain domain)
    {
        var linter = new Linter(domain, task: null);
        linter.CheckDomain(known: null);
        return linter.Report([.. domain.Definition.Warnings, .. domain.Remarks.Warnings]);
    }

    public static LintReport Run(StatedProblem stated, CancellationToken cancellation)
    {
        if (stated.Task is not { } task)
            return new() { Warnings = stated.Warnings, Notes = [OnlyPddl], IsClean = stated.Warnings is [] };
        var linter = new Linter(task.Domain, task);
        if (task.Guesses is not [])
            linter.notes.Add($"the findings may rest on {Words.List(task.Guesses)}");
        var known = linter.TryToGround(task, cancellation);
        linter.CheckDomain(known);
        if (known is not null)
        {
            linter.CheckThatActionsApply(known);
            linter.CheckObjects(known);
        }
        if (stated.WhyNotBlocks is { } obstacle && stated.LooksLikeBlocks(cancellation))
            linter.SayWhyNotBlocks(task, obstacle, stated.IsOneSlipFromBlocks);
        return linter.Report(stated.Warnings);
    }

    private LintReport Report(IReadOnlyList<string> warnings)
    {
        if (domain.Actions.Count > MostActionsByHand)
        {
            notes.InsertRange(0, findings.Select(finding => $"{finding}"));
            findings.Clear();
        }
        string first = domain.Definition.Source.Name;
        return new()
        {
            Findings = [.. findings.OrderBy(each => (each.File != first, each.Line, each.Column))],
            Warnings = warnings,
            Notes = notes,
            IsClean = findings is [] && !warnings.Except(task?.FormalWarnings ?? []).Any(),
        };
    }

    private Possibilities? TryToGround(PlanningTask whole, CancellationToken cancellation)
    {
        try
        {
            return new Possibilities(whole, cancellation).WithMutexes;
        }
        catch (InputException tooLarge) when (tooLarge.Fault == InputFault.Refused)
        {
            notes.Add("the task is too large to ground, so its objects and what can apply are not checked");
            return null;
        }
    }

    private void CheckDomain(Possibilities? known)
    {
        findings.AddRange(domain.Actions.SelectMany(action => new ActionLint(domain, action, known).Run()));
        var used = domain.Actions.Concat(domain.Strata.SelectMany(axioms => axioms))
            .Concat(task is null ? [] : [task.Goal])
            .SelectMany(schema => schema.AtomsRead.Concat(schema.Effects.Select(effect => effect.Atom)))
            .Select(atom => atom.Predicate);
        foreach (int number in Enumerable.Range(0, domain.Predicates.Count).Except(used).Where(each => !IsSort(each)))
        {
            var predicate = domain.Predicates[number];
            string text = $"no action uses the predicate {Words.Quote(predicate.Spelling)}, so it limits nothing";
            Add(InDomain(predicate.Offset ?? 0, LintKind.Unused, text), isOnlyNoted: MayBeBuiltIn(number));
        }
    }

    /// <summary>Without types, facts of one object say what each thing is, whether or not an action asks.</summary>
    private bool IsSort(int predicate) =>
        domain.Types.Declared.Count == 1
        && domain.Predicates[predicate].Arity == 1
        && task?.InitWhere(each => each == predicate) is [_, ..];

    /// <summary>Actions that are written out for particular objects need not ask for the facts about those.</summary>
    private bool MayBeBuiltIn(int predicate) =>
        task?.InitWhere(each => each == predicate).SelectMany(fact => fact.Arguments).ToList() is [_, ..] objects
        && objects.TrueForAll(number => number < domain.NamedObjects.Count);

    private void CheckThatActionsApply(Possibilities known)
    {
        var idle = NoPlanExplainer.FindNeverApplicable(known).ToList();
        var variants = known.Ground.UnreachableGoal is null
            ? FindVariants(known, [.. idle.Select(each => each.Blocker).OfType<Blocker>()])
            : [];
        foreach (var (action, text, offset, _) in idle)
            Add(InDomain(offset, LintKind.NeverApplicable, text), isOnlyNoted: variants.Contains(action));
    }

    /// <summary>
    /// A sound domain may have a variant of an action for things that this problem lacks, as flying is of driving. It
    /// is ruled out by static facts, and another action changes a predicate that it does. An action that needs what
    /// only variants add is one too, as landing is.
    /// </summary>
    private HashSet<Schema> FindVariants(Possibilities known, List<Blocker> blockers)
    {
        var changed = known.ApplicableCalls.SelectMany(calls => calls.Key.Effects, (_, each) => each.Atom.Predicate)
            .ToHashSet();
        HashSet<Schema> variants = new(ReferenceEqualityComparer.Instance);
        while (blockers.FindAll(each => !variants.Contains(each.Schema) && IsOfVariant(each)) is [_, ..] more)
            variants.UnionWith(more.Select(each => each.Schema));
        return variants;

        bool IsOfVariant(Blocker blocker) =>
            blocker.Distance.Static > 0
                ? blocker.Schema.Effects.Any(effect => changed.Contains(effect.Atom.Predicate))
                : blocker.Need is { IsPositive: true, Fact.Predicate: var needed }
                    && domain.Changers.Contains((needed, true))
                    && domain.Changers[(needed, true)].All(variants.Contains);
    }

    /// <summary>One finding is for all that are unused, as a problem may have thousands.</summary>
    private void CheckObjects(Possibilities known)
    {
        var problem = known.Task;
        var used = problem.Init.Keys.Concat(problem.FunctionValues.Keys).Concat(known.Ground.Atoms)
            .SelectMany(fact => fact.Arguments)
            .Concat(known.Ground.EachAction.SelectMany(action => action.Call.Arguments))
            .Concat(problem.Goal.Conjuncts.SelectMany(part => part.FreeTerms, (_, term) => term.Index))
            .Concat(Enumerable.Range(0, domain.NamedObjects.Count))
            .Concat(domain.Constants.Select(constant => problem.ObjectNumbers[constant.Name]));
        var unused = Enumerable.Range(0, problem.Objects.Count).Except(used)
            .Select(at => problem.Objects[at]).ToArray();
        if (unused is [])
            return;
        string text = $"no fact mentions {Words.List(unused.Select(each => Words.Quote(each.Spelling)), "or")}, "
            + $"and no action can take {(unused.Length > 1 ? "them" : "it")}. A fact may be missing from :init";
        findings.Add(LintFinding.At(problem.Definition.Source, unused[0].Offset, LintKind.Unused, text));
    }

    /// <summary>With any further predicate, as for a colour or a second arm, other rules are likely meant.</summary>
    private void SayWhyNotBlocks(PlanningTask whole, Obstacle obstacle, bool isOneSlipAway)
    {
        string text = $"this is nearly the blocks world, but {obstacle}";
        var read = whole.PredicatesRead;
        bool hasNoOtherWords = read.Count <= PredicatesOfBlocks
            && read.IsSubsetOf(domain.Fluents)
            && read.Count(predicate => whole.Predicates[predicate].Arity > 1) == 1;
        if (isOneSlipAway && hasNoOtherWords)
            findings.Add(InDomain(domain.Definition.Offset, LintKind.NearBlocks, text));
        else
            notes.Add(text);
    }

    private void Add(LintFinding finding, bool isOnlyNoted)
    {
        if (isOnlyNoted)
            notes.Add($"{finding}");
        else
            findings.Add(finding);
    }

    private LintFinding InDomain(int offset, LintKind kind, string text) =>
        LintFinding.At(domain.Definition.Source, offset, kind, text);
}
