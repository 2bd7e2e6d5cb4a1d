namespace BlocksPlanner.Encodings.ForTasks.Ground;

/// <summary>
/// Two actions commute if neither changes an atom that the other reads or changes. Swapping such neighbours gives a
/// plan of the same length and cost, so it is enough to allow them in one order: the lower number first.
/// </summary>
internal sealed class CommutingActions
{
    private readonly IClauseSink clauses;
    private readonly int[][] reads, writes;
    private readonly ILookup<int, int> readers, writers;

    /// <summary>The actions that may commute with one of a higher number.</summary>
    private readonly int[] movable;

    public CommutingActions(GroundTask task, GroundAction[] actions, IClauseSink clauses)
    {
        // Any action may change a derived atom, so one more "atom", which they all write, stands for every such one.
        int anyDerived = task.Atoms.Length;
        this.clauses = clauses;
        var all = actions.Checking(task.Cancellation);
        writes = [.. all.Select(action => action.Effects.Select(each => each.Literal.Atom).Distinct().ToArray())];
        reads = [.. all.Select((action, index) => AtomsRead(action).Except(writes[index]).ToArray())];
        (readers, writers) = (Invert(reads.Checking(task.Cancellation)), Invert(writes.Checking(task.Cancellation)));
        movable =
        [
            .. Enumerable
                .Range(0, Math.Max(0, actions.Length - 1))
                .Where(action => !reads[action].Contains(anyDerived))
                .Where(action => writes[action].All(atom => writers[atom].Count() < actions.Length)),
        ];
        ReadersOfDerived = [.. readers[anyDerived]];

        IEnumerable<int> AtomsRead(GroundAction action) =>
            from condition in action.Effects.Select(effect => effect.Condition).Append(action.Precondition)
            from literal in condition.AllLiterals
            select task.IsDerived(literal.Atom) ? anyDerived : literal.Atom;
    }

    private int[] ReadersOfDerived { get; }

    /// <summary>An action follows one of a higher number only if the two interfere.</summary>
    public void AddOneOrder(Literal[] earlier, Literal[] later)
    {
        if (movable is [])
            return;
        Literal[] isHigher = AddLadder(earlier);
        Dictionary<int, Literal> written = [], read = [];
        Literal[] readDerived = ReadersOfDerived is [] ? [] : [SomeOf(ReadersOfDerived)];
        foreach (int action in movable)
            clauses.Add([
                !later[action],
                !isHigher[action],
                .. readDerived,
                .. writes[action].Concat(reads[action]).SelectMany(atom => Touched(atom, writers, written)),
                .. writes[action].SelectMany(atom => Touched(atom, readers, read)),
            ]);

        IEnumerable<Literal> Touched(int atom, ILookup<int, int> users, Dictionary<int, Literal> known) =>
            !users.Contains(atom) ? []
            : known.TryGetValue(atom, out var some) ? [some]
            : [known[atom] = SomeOf(users[atom])];

        Literal SomeOf(IEnumerable<int> actions)
        {
            var some = clauses.NewVariable();
            clauses.Add([!some, .. actions.Select(action => earlier[action])]);
            return some;
        }
    }

    private static ILookup<int, int> Invert(IEnumerable<int[]> atomsByAction) =>
        atomsByAction
            .SelectMany((atoms, action) => atoms.Select(atom => (Atom: atom, Action: action)))
            .ToLookup(each => each.Atom, each => each.Action);

    /// <summary>For each action but the last, a variable that is true if one of a higher number is taken.</summary>
    private Literal[] AddLadder(Literal[] taken)
    {
        Literal[] isHigher = [.. taken.Skip(1).Select(_ => clauses.NewVariable())];
        for (int action = 0; action < isHigher.Length; action++)
        {
            clauses.Add(!taken[action + 1], isHigher[action]);
            if (action > 0)
                clauses.Add(!isHigher[action], isHigher[action - 1]);
        }
        return isHigher;
    }
}
