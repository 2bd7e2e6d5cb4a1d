using BlocksPlanner.Encodings.ForBlocks.Users;

namespace BlocksPlanner.Planning.Checking;

/// <summary>The states of a plan or a model, to be drawn.</summary>
internal static class Scenes
{
    public static IEnumerable<State> StatesOf(Move[] plan, Problem problem)
    {
        var state = problem.Initial;
        yield return state;
        foreach (var move in plan)
            yield return state = State.FromSupports(SmallWorld.After(move, state));
    }

    public static IEnumerable<EncodingScene> Of(Move[] plan, Problem problem) =>
        from each in StatesOf(plan, problem).Index()
        let caption = each.Index == 0 ? "start" : Caption(each.Index, [plan[each.Index - 1]], problem)
        select Draw(caption, Goal.Exactly(each.Item).Placements, problem);

    public static IEnumerable<EncodingScene> Of(ModelReading model, Problem problem) =>
        model.Claims
            .Select((moves, step) => Draw(Caption(step + 1, moves, problem), model.States?[step + 1], problem))
            .Prepend(Draw("start", model.States?[0] ?? Goal.Exactly(problem.Initial).Placements, problem));

    private static string Caption(int step, Move[] moves, Problem problem) =>
        $"step {step}{(moves is [] ? "" : ": ")}"
        + string.Join("; ", moves.Select(move => ModelReading.Spell(move, problem)));

    private static EncodingScene Draw(string caption, IReadOnlyList<Placement>? placements, Problem problem)
    {
        if (placements is null)
            return new(caption, null, []);
        var claimed = new Goal(problem.Count, placements.Distinct(), []);
        if (claimed.Placements.Count == problem.Count && GoalConflicts.Find(problem with { Goal = claimed }) is null)
            return new(caption, [.. claimed.Towers().Select(stack => Array.ConvertAll(stack, problem.NameOf))], []);
        var byBlock = placements.ToLookup(each => each.Block, each => problem.NameOf(each.Support));
        return new(caption, null,
        [
            .. from block in problem.AllBlocks
               from support in byBlock[block].DefaultIfEmpty("nothing")
               select $"{problem.NameOf(block)} on {support}",
        ]);
    }
}
