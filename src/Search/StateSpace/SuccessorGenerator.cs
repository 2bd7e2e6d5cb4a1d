using System.Numerics;

namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// Finds the actions that apply in a state. Each action is filed under one atom that it needs, the one that the fewest
/// others need, and is looked at only in states that have that atom.
/// </summary>
internal sealed class SuccessorGenerator
{
    private readonly GroundAction[] actions;
    private readonly int[][] byAtom;
    private readonly int[] unfiled;
    private readonly List<int> applicable = [];
    private readonly long workPerSuccessor;

    public SuccessorGenerator(GroundTask task)
    {
        actions = task.Actions;
        var demand = task.EachAction.SelectMany(Needed).CountBy(atom => atom).ToDictionary();
        var filed = Enumerable
            .Range(0, actions.Length)
            .Checking(task.Cancellation)
            .ToLookup(action => Needed(actions[action]).OrderBy(atom => demand[atom]).FirstOrDefault(-1));
        byAtom = [.. Enumerable.Range(0, task.Atoms.Length).Select(atom => filed[atom].ToArray())];
        workPerSuccessor = 25 + (2 * task.StateWords) + task.Axioms.Sum(axiom => 3L + axiom.Body.AllLiterals.Count())
            + (long)actions.Select(action => action.Effects.Length).DefaultIfEmpty().Average();
        unfiled = [.. filed[-1]];
    }

    /// <summary>Of all calls so far, with that of making and filing each successor.</summary>
    public long Work { get; private set; }

    /// <summary>By number. The list holds until the next call.</summary>
    public List<int> ApplicableIn(ReadOnlySpan<ulong> state)
    {
        applicable.Clear();
        Try(unfiled, state);
        for (int word = 0; word < state.Length; word++)
        {
            for (ulong rest = state[word]; rest != 0; rest &= rest - 1)
                Try(byAtom[(word << 6) + BitOperations.TrailingZeroCount(rest)], state);
        }
        Work += workPerSuccessor * applicable.Count;
        return applicable;
    }

    private static IEnumerable<int> Needed(GroundAction action) =>
        action.Precondition.Literals.Where(literal => literal.IsPositive).Select(literal => literal.Atom);

    private void Try(int[] candidates, ReadOnlySpan<ulong> state)
    {
        Work += 1 + (2 * candidates.Length);
        foreach (int action in candidates)
        {
            if (actions[action].Precondition.HoldsIn(state))
                applicable.Add(action);
        }
    }
}
