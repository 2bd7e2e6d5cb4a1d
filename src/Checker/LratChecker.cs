namespace BlocksPlanner.Checker;

/// <summary>
/// Checks clauses against their hints, without any search. Invariant: if the given clauses have a model, so do all the
/// clauses held; and without RAT steps, the very same model. So an empty clause shows that they have none.
/// </summary>
internal sealed class LratChecker(bool allowRat = true)
{
    /// <summary>
    /// By id. A literal is stored as twice its variable's place in order of appearance, plus 1 if negated.
    /// </summary>
    private readonly Dictionary<int, int[]> clauses = [];
    private readonly Dictionary<int, int> places = [];
    private readonly List<int> trail = [];
    private bool[] isTrue = new bool[64];

    /// <summary>The highest id so far. Ids only rise, so none is used twice.</summary>
    public int LastId { get; private set; }

    public bool IsRefuted { get; private set; }

    /// <summary>Adds a clause of the formula, under the next id.</summary>
    public void AddGiven(IEnumerable<int> literals) => Store(LastId + 1, [.. literals.Select(Encode)]);

    /// <summary>Adds a clause if it follows: with its literals false, the hints must propagate to a conflict.</summary>
    public void AddDerived(int id, List<int> literals, List<int> hints)
    {
        if (id <= LastId)
            throw new CheckException($"clause {id} does not have a higher number than clause {LastId}");
        int[] clause = [.. literals.Select(Encode)];
        int next = 0;
        bool follows =
            Falsify(clause, except: -1) || Propagate(hints, ref next) || (allowRat && IsRat(clause, hints, next));
        UndoTo(0);
        if (!follows)
            throw new CheckException($"the hints of clause {id} do not lead to a conflict");
        Store(id, clause);
    }

    /// <summary>Forgetting a clause is always sound.</summary>
    public void Delete(List<int> ids) => ids.ForEach(id => clauses.Remove(id));

    /// <summary>Whether a clause has no literals but the given ones, so that one of those is true.</summary>
    public bool IsWithin(int id, IEnumerable<int> literals) => !Find(id).Except(literals.Select(Encode)).Any();

    /// <summary>
    /// Takes hints up to the next negative one. Each forces its one free literal; returns true when one has none.
    /// </summary>
    private bool Propagate(List<int> hints, ref int next)
    {
        for (; next < hints.Count && hints[next] > 0; next++)
        {
            int unit = -1;
            foreach (int literal in Find(hints[next]))
            {
                if (isTrue[literal ^ 1] || literal == unit)
                    continue;
                if (unit >= 0)
                    throw new CheckException($"hint {hints[next]} is neither unit nor false");
                unit = literal;
            }
            if (unit < 0)
                return true;
            Assign(unit);
        }
        return false;
    }

    /// <summary>
    /// A clause may also be added if all its resolvents on its first literal follow. A negative hint names the other
    /// clause of a resolvent, and the hints after it are that resolvent's.
    /// </summary>
    private bool IsRat(int[] clause, List<int> hints, int start)
    {
        if (clause is not [int pivot, ..])
            return false;
        int shared = trail.Count;
        foreach (var (id, other) in clauses.Where(entry => entry.Value.Contains(pivot ^ 1)))
        {
            int next = hints.IndexOf(-id, start) + 1;
            if (!Falsify(other, except: pivot ^ 1) && !(next > 0 && Propagate(hints, ref next)))
                return false;
            UndoTo(shared);
        }
        return true;
    }

    /// <summary>Makes literals false. Returns true if one is true already, which is a conflict.</summary>
    private bool Falsify(int[] clause, int except)
    {
        foreach (int literal in clause)
        {
            if (literal == except)
                continue;
            if (isTrue[literal])
                return true;
            Assign(literal ^ 1);
        }
        return false;
    }

    private void Assign(int literal)
    {
        if (!isTrue[literal])
            trail.Add(literal);
        isTrue[literal] = true;
    }

    private void UndoTo(int count)
    {
        for (int index = count; index < trail.Count; index++)
            isTrue[trail[index]] = false;
        trail.RemoveRange(count, trail.Count - count);
    }

    private int[] Find(int id) =>
        clauses.GetValueOrDefault(id) ?? throw new CheckException($"clause {id} does not exist, or was deleted");

    private void Store(int id, int[] clause)
    {
        if (id <= LastId)
            throw new CheckException("the clause numbers have run out");
        (clauses[id], LastId) = (clause, id);
        IsRefuted |= clause is [];
    }

    private int Encode(int literal)
    {
        if (!places.TryGetValue(Math.Abs(literal), out int place))
            places[Math.Abs(literal)] = place = places.Count;
        if (2 * place >= isTrue.Length)
            Array.Resize(ref isTrue, 4 * place);
        return (2 * place) + (literal < 0 ? 1 : 0);
    }
}
