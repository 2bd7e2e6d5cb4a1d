using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Planning.Reading;

/// <summary>
/// A problem that did not come from PDDL, and its plans: in the classic vocabulary, or in <see cref="PlacesDomain"/> if
/// its places have names.
/// </summary>
internal sealed class StandardPddl
{
    private static readonly StandardDomain Domain = StandardDomain.Classic;

    private readonly Problem problem;
    private readonly HashSet<string> taken;
    private readonly string[] names, places, levels;

    public StandardPddl(Problem problem)
    {
        this.problem = problem;
        taken = [.. problem.Names.Where(IsLegal).Select(name => name.ToLowerInvariant())];
        names =
        [
            "",
            .. problem.Names.Select(
                (name, index) => IsLegal(name) ? name.ToLowerInvariant() : StandIn($"block-{index + 1}")
            ),
        ];
        // A stand-in must not take the name of another place.
        string[] given = [.. problem.Places?.Names.Select(name => IsLegal(name) ? name.ToLowerInvariant() : "") ?? []];
        bool[] isKept = Array.ConvertAll(given, name => name != "" && taken.Add(name));
        places = [.. given.Select((name, at) => isKept[at] ? name : StandIn(name == "" ? $"place-{at}" : name))];
        levels = HasCeilings
            ?
            [
                .. Enumerable
                    .Range(0, Enumerable.Range(0, places.Length).Max(RoomIn) + 1)
                    .Select(count => StandIn($"n{count}")),
            ]
            : [];
    }

    /// <summary>Comment lines for the blocks and places whose names PDDL cannot spell.</summary>
    public IEnumerable<string> Legend =>
        from each in names.Skip(1).Zip(problem.Names).Concat(places.Zip(problem.Places?.Names ?? []))
        where
            !each.First.Equals(each.Second, StringComparison.OrdinalIgnoreCase) && each.First != $"place-{each.Second}"
        select $"; {each.First} is {Words.Printable(each.Second)}";

    public string DomainText => problem.Places is null ? Domain.Text() : PlacesDomain.Text(HasCeilings);

    private string[] Objects => [.. names[1..], .. places, .. levels];

    private bool HasCeilings => problem is { Places: not null, Ceilings: not null };

    public string NameOf(int block) => names[block];

    public string NameOfPlace(int place) => places[place];

    public IEnumerable<string> ActionsFor(IEnumerable<Move> plan) =>
        problem.Places is not null
            ? plan.Select(move =>
                $"(move {names[move.Block]} {Under(move.From, move.FromPlace)} {Under(move.To, move.ToPlace)})"
            )
            : plan.SelectMany(move =>
                new[]
                {
                move.From.IsTable
                    ? $"({Domain.PickUp} {names[move.Block]})"
                    : $"(unstack {names[move.Block]} {names[move.From.Block]})",
                move.To.IsTable
                    ? $"({Domain.PutDown} {names[move.Block]})"
                    : $"(stack {names[move.Block]} {names[move.To.Block]})",
            }
        );

    /// <summary>The problem as a task, in which each move is two actions; or one, among named places.</summary>
    public PlanningTask ToTask()
    {
        var domain = DomainReader.Read(Definition.ReadAll(new SourceText("<standard domain>", DomainText))[0]);
        var goal = problem.Places is null ? GoalParts().Append([[Domain.HandEmpty]]) : GoalParts();
        return new TaskBuilder(domain, Objects).Build(InitialLines().SelectMany(line => line), goal);
    }

    public void WriteProblem(TextWriter writer, string name)
    {
        writer.WriteLine($"(define (problem {name})");
        writer.WriteLine($"  (:domain {(problem.Places is null ? StandardDomain.Name : PlacesDomain.Name)})");
        writer.Write($"  (:objects {string.Join(' ', Objects)})\n  (:init");
        foreach (var line in InitialLines())
            writer.Write($"\n    {Spell(line)}");
        writer.Write(")\n  (:goal (and");
        foreach (string[][] part in GoalParts())
            writer.Write(part is [_] ? $"\n    {Spell(part)}" : $"\n    (or {Spell(part)})");
        writer.WriteLine(")))");

        static string Spell(IEnumerable<string[]> atoms) =>
            string.Join(' ', atoms.Select(atom => $"({string.Join(' ', atom)})"));
    }

    private static bool IsLegal(string name) =>
        char.IsAsciiLetter(name[0]) && name.All(each => char.IsAsciiLetterOrDigit(each) || each is '-' or '_');

    private string StandIn(string name) =>
        Enumerable.Range(0, int.MaxValue).Select(attempt => attempt == 0 ? name : $"{name}-{attempt}").First(taken.Add);

    private int RoomIn(int place) => Math.Min(problem.CeilingOf(place), problem.Count);

    private string Under(Support support, int place) => support.IsTable ? places[place] : names[support.Block];

    /// <summary>The atoms of the initial state, a stack to a line.</summary>
    private IEnumerable<IEnumerable<string[]>> InitialLines()
    {
        if (problem.Places is null)
            return problem.Initial.Stacks.Select(stack => AtomsOf(stack, place: 0)).Prepend([[Domain.HandEmpty]]);
        var byPlace = problem.Initial.Stacks.ToLookup(stack => problem.InitialPlaceOf(stack[0]));
        return places
            .Select((_, place) => AtomsOf(byPlace[place].FirstOrDefault([]), place))
            .Concat(levels.Zip(levels.Skip(1), (fewer, more) => (string[][])[["next", fewer, more]]));
    }

    private IEnumerable<string[]> AtomsOf(int[] stack, int place)
    {
        Support[] column = [Support.Table, .. stack];
        foreach (var (block, support) in stack.Zip(column))
            yield return On(block, support, place);
        yield return ["clear", Under(column[^1], place)];
        foreach (var (height, support) in HasCeilings ? column.Index() : [])
            yield return ["room", Under(support, place), levels[RoomIn(place) - height]];
    }

    /// <summary>For each part of the goal, the atoms of which one must hold.</summary>
    private IEnumerable<string[][]> GoalParts()
    {
        foreach (var (block, support) in problem.Goal.Placements)
        {
            int place = problem.Goal.PlaceOf(block);
            yield return support.IsTable && problem.Places is not null && place == Blocks.Anywhere
                ? [.. places.Select((_, any) => On(block, support, any))]
                : [On(block, support, place)];
        }
        foreach (int block in problem.Goal.Clear)
            yield return [["clear", names[block]]];
    }

    private string[] On(int block, Support support, int place) =>
        support.IsTable && problem.Places is null
            ? [Domain.OnTable, names[block]]
            : ["on", names[block], Under(support, place)];
}
