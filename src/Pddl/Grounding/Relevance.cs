namespace BlocksPlanner.Pddl.Grounding;

/// <summary>
/// Drops the atoms that the goal cannot depend on, and the actions that change no others. No cost is negative, so
/// leaving such an action out of a plan gives a plan that is no worse.
/// </summary>
internal static class Relevance
{
    public static GroundTask Prune(GroundTask task, bool keepsContested)
    {
        List<GroundCondition> wanted = [task.Goal];
        bool[] isRelevant = FindRelevantAtoms(task, wanted);
        while (keepsContested && FindContested() is [_, ..] contested)
        {
            wanted.AddRange(contested);
            isRelevant = FindRelevantAtoms(task, wanted);
        }
        var numbers = new int[task.Atoms.Length];
        for (int atom = 1; atom < numbers.Length; atom++)
            numbers[atom] = numbers[atom - 1] + (isRelevant[atom - 1] ? 1 : 0);

        return new GroundTask(
            task.Lifted,
            [.. task.Atoms.Where((_, atom) => isRelevant[atom])],
            [.. task.EachAction.Where(action => action.Effects.Any(IsKept)).Select(PruneAction)],
            [.. task.Strata.Select(PruneAxioms)],
            task.Goal.Renumbered(Renumber),
            task.CostUnit,
            task.Cancellation
        );

        bool IsKept(GroundEffect effect) => isRelevant[effect.Literal.Atom];

        GroundCondition[] FindContested()
        {
            var unread = task.EachAction.Where(action => action.Effects.Any(IsKept))
                .SelectMany(action => action.Effects.Where(effect => !IsKept(effect)), (_, effect) => effect.Literal)
                .ToHashSet();
            return [.. unread.Where(literal => unread.Contains(!literal)).Select(GroundCondition.Of)];
        }

        AtomLiteral Renumber(AtomLiteral literal) => AtomLiteral.Of(numbers[literal.Atom], literal.IsPositive);

        GroundAction PruneAction(GroundAction action) =>
            action with
            {
                Precondition = action.Precondition.Renumbered(Renumber),
                Effects =
                [
                    .. from effect in action.Effects.Where(IsKept)
                    select new GroundEffect(effect.Condition.Renumbered(Renumber), Renumber(effect.Literal)),
                ],
            };

        GroundAxiom[] PruneAxioms(GroundAxiom[] stratum) =>
            [
                .. from axiom in stratum.Checking(task.Cancellation)
                where isRelevant[axiom.Atom]
                select new GroundAxiom(numbers[axiom.Atom], axiom.Body.Renumbered(Renumber)),
            ];
    }

    private static bool[] FindRelevantAtoms(GroundTask task, List<GroundCondition> wanted)
    {
        var dependencies = Array.ConvertAll(task.Atoms, _ => new List<GroundCondition>());
        foreach (var action in task.EachAction)
        {
            foreach (var (condition, literal) in action.Effects)
                dependencies[literal.Atom].AddRange(action.Precondition, condition);
        }
        foreach (var (atom, body) in task.Axioms)
            dependencies[atom].Add(body);

        var isRelevant = new bool[task.Atoms.Length];
        HashSet<GroundCondition> seen = [];
        for (Stack<GroundCondition> open = new(wanted); open.TryPop(out var condition);)
        {
            task.Cancellation.Polled().ThrowIfCancellationRequested();
            foreach (var literal in condition.AllLiterals.Where(literal => !isRelevant[literal.Atom]))
            {
                isRelevant[literal.Atom] = true;
                foreach (var dependency in dependencies[literal.Atom].Checking(task.Cancellation).Where(seen.Add))
                    open.Push(dependency);
            }
        }
        return isRelevant;
    }
}
