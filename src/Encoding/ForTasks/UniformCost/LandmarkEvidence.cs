using BlocksPlanner.Search.StateSpace;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Encodings.ForTasks.UniformCost;

/// <summary>
/// Landmarks with their costs. Without the actions of one, the goal is out of reach even if nothing is ever deleted;
/// and no action is charged more than it costs. So every plan costs at least their sum.
/// </summary>
internal static class LandmarkEvidence
{
    public const string FileName = "landmarks.proof";

    /// <summary>Writes nothing and returns false, unless LM-cut reaches the cost.</summary>
    public static bool TryWrite(GroundTask task, decimal optimum, IEvidenceWriter files)
    {
        List<Landmark> landmarks = [.. new LandmarkCut(task).Find()];
        var bound = landmarks.Aggregate(Int128.Zero, (sum, each) => sum + each.Cost);
        if (landmarks is [] || bound < task.CostUnit.CountOf(optimum))
            return false;
        var writer = files.Create(FileName);
        foreach (int action in landmarks.SelectMany(each => each.Actions).Distinct().Order())
            writer.Write($"c {action + 1} {task.Lifted.Spell(task.Actions[action].Call)}\n");
        foreach (var landmark in landmarks)
        {
            writer.Write($"{landmark.Cost} ");
            LratWriter.WriteList(writer, [.. landmark.Actions.Select(action => action + 1)]);
        }
        return true;
    }

    /// <summary>Checks that no plan costs less than so much.</summary>
    public static void Check(GroundTask task, Int128 cost, IEvidenceReader files) =>
        files.ReadRows(FileName, rows =>
        {
            var (relaxed, left) = (new RelaxedTask(task), Array.ConvertAll(task.Actions, action => action.Cost));
            Int128 sum = 0;
            foreach (var (share, numbers) in rows)
            {
                files.Require(share > 0, "a landmark must cost something");
                files.Require(numbers.TrueForAll(each => each >= 1 && each <= left.Length), "an action is unknown");
                HashSet<int> actions = [.. numbers.Select(each => each - 1)];
                files.Require(!ReachesGoal(task, relaxed, without: actions), "a plan may do without these actions");
                files.Require(actions.All(action => (left[action] -= share) >= 0), "an action pays more than it costs");
                sum = Int128.Min(cost, sum + share);
            }
            files.Require(sum >= cost, $"the landmarks show only a cost of {task.CostUnit.CostOf(sum)}");
        });

    private static bool ReachesGoal(GroundTask task, RelaxedTask relaxed, HashSet<int> without)
    {
        task.Cancellation.ThrowIfCancellationRequested();
        ulong[] state = task.InitialState();
        int[] missing = [.. relaxed.Rules.Select(rule => rule.Needs.Length)];
        var usable = relaxed.Rules.Where(rule => rule.Needs is [] && !without.Contains(rule.Action));
        HashSet<int> reached =
        [
            .. Enumerable.Range(0, 2 * task.Atoms.Length).Where(code => new AtomLiteral(code).HoldsIn(state)),
            .. usable.SelectMany(rule => rule.Gives),
        ];
        for (Stack<int> open = new(reached); open.TryPop(out int node);)
        {
            var fired = relaxed.RulesNeeding[node].Where(rule => --missing[rule] == 0).Select(at => relaxed.Rules[at]);
            foreach (int gift in fired.Where(rule => !without.Contains(rule.Action)).SelectMany(rule => rule.Gives))
            {
                if (reached.Add(gift))
                    open.Push(gift);
            }
        }
        return reached.Contains(relaxed.Goal);
    }
}
