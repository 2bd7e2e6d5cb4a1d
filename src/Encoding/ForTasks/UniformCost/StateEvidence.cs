using BlocksPlanner.Search.StateSpace;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Encodings.ForTasks.UniformCost;

/// <summary>
/// States with their distances, closed under the actions up to a cost. By induction, a
/// sequence of actions stays among them, at no less than their distances, until any plan from there costs too much.
/// </summary>
internal static class StateEvidence
{
    /// <summary>Returns whether the search ended within so many states, and so has written them all.</summary>
    public static bool Write(TextWriter writer, TaskIncumbent incumbent, int mostStates)
    {
        var task = incumbent.Task;
        int[] basic = [.. Enumerable.Range(0, task.Atoms.Length).Where(atom => !task.IsDerived(atom))];
        foreach (int atom in basic)
            writer.Write($"c {atom + 1} {task.Lifted.Spell(task.Atoms[atom])}\n");

        List<int> atoms = [];
        Ticks.SpendOn(new UniformCostSearch(incumbent) { OnExpand = WriteState }.Work(mostStates));
        return incumbent.IsOver;

        void WriteState(ReadOnlySpan<ulong> state, Int128 distance)
        {
            atoms.Clear();
            foreach (int atom in basic)
            {
                if (AtomLiteral.Of(atom, isPositive: true).HoldsIn(state))
                    atoms.Add(atom + 1);
            }
            writer.Write($"{distance} ");
            LratWriter.WriteList(writer, [.. atoms]);
        }
    }

    /// <summary>Checks that no plan costs less than so much.</summary>
    public static void Check(
        IEnumerable<(Int128, List<int>)> rows,
        Instance instance,
        Int128 cost,
        IEvidenceReader files
    )
    {
        var task = instance.Task;
        var (states, distances) = Read(rows, task, files);
        var (successors, next) = (new SuccessorGenerator(task), task.InitialState());
        RequireCovered(0);
        for (int state = 0; state < states.Count; state++)
        {
            instance.Cancellation.ThrowIfCancellationRequested();
            foreach (int action in successors.ApplicableIn(states[state]))
            {
                task.Apply(task.Actions[action], states[state], next);
                RequireCovered(distances[state] + task.Actions[action].Cost);
            }
        }

        void RequireCovered(Int128 distance)
        {
            if (task.Goal.HoldsIn(next))
                files.Require(distance >= cost, "the states lead to the goal sooner than is claimed");
            else if (distance + task.LeastCost < cost)
                files.Require(
                    states.Find(next) is >= 0 and int known && distances[known] <= distance,
                    "a state that can be reached is missing, or has too great a distance"
                );
        }
    }

    private static (StateTable, List<Int128>) Read(
        IEnumerable<(Int128, List<int>)> rows,
        GroundTask task,
        IEvidenceReader files
    )
    {
        var (states, distances) = (new StateTable(task.StateWords), new List<Int128>());
        var state = new ulong[task.StateWords];
        foreach (var (distance, atoms) in rows)
        {
            distances.Add(distance);
            Array.Clear(state);
            foreach (int atom in atoms)
            {
                files.Require(atom >= 1 && atom <= task.Atoms.Length, "a state has an atom that the task does not");
                AtomLiteral.Of(atom - 1, isPositive: true).SetIn(state);
            }
            task.Derive(state);
            files.Require(states.Add(state, out _), "a state is listed twice");
        }
        return (states, distances);
    }
}
