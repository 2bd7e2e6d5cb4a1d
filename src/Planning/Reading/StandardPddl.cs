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
        var text = new StringWriter();
        WriteProblem(text, "problem", withEmptyHand: true);
        var definitions = Definition.ReadAll(new SourceText("<as PDDL>", DomainText + text));
        return ProblemReader.Read(definitions[1], DomainReader.Read(definitions[0]));
    }

    public void WriteProblem(TextWriter writer, string name, bool withEmptyHand = false)
    {
        writer.WriteLine($"(define (problem {name})");
        if (problem.Places is not null)
        {
            WriteWithPlaces(writer);
            return;
        }
        writer.WriteLine($"  (:domain {StandardDomain.Name})");
        writer.WriteLine($"  (:objects {string.Join(' ', names[1..])})");
        writer.Write($"  (:init\n    ({Domain.HandEmpty})");
        foreach (int[] stack in problem.Initial.Stacks)
            writer.Write(
                $"\n    {string.Join(' ', stack.Select(block => Atom(new(block, problem.Initial.SupportOf(block)))))} "
                    + $"(clear {names[stack[^1]]})"
            );
        writer.Write(")\n  (:goal (and");
        foreach (var placement in problem.Goal.Placements)
            writer.Write($"\n    {Atom(placement)}");
        foreach (int block in problem.Goal.Clear)
            writer.Write($"\n    (clear {names[block]})");
        writer.WriteLine(withEmptyHand ? $" ({Domain.HandEmpty}))))" : ")))");
    }

    private static bool IsLegal(string name) =>
        char.IsAsciiLetter(name[0]) && name.All(each => char.IsAsciiLetterOrDigit(each) || each is '-' or '_');

    private string StandIn(string name) =>
        Enumerable.Range(0, int.MaxValue).Select(attempt => attempt == 0 ? name : $"{name}-{attempt}").First(taken.Add);

    private int RoomIn(int place) => Math.Min(problem.CeilingOf(place), problem.Count);

    private string Under(Support support, int place) => support.IsTable ? places[place] : names[support.Block];

    private void WriteWithPlaces(TextWriter writer)
    {
        var (goal, byPlace) = (
            problem.Goal,
            problem.Initial.Stacks.ToLookup(stack => problem.InitialPlaceOf(stack[0]))
        );
        writer.WriteLine($"  (:domain {PlacesDomain.Name})");
        writer.Write($"  (:objects {string.Join(' ', [.. names[1..], .. places, .. levels])})\n  (:init");
        foreach (var (place, floor) in places.Index())
        {
            string[] column = [floor, .. byPlace[place].FirstOrDefault([]).Select(NameOf)];
            writer.Write(
                $"\n    {string.Concat(column.Zip(column.Skip(1), (under, block) => $"(on {block} {under}) "))}(clear "
                    + $"{column[^1]})"
            );
            foreach (var (height, support) in HasCeilings ? column.Index() : [])
                writer.Write($" (room {support} {levels[RoomIn(place) - height]})");
        }
        foreach (var (fewer, more) in levels.Zip(levels.Skip(1)))
            writer.Write($"\n    (next {fewer} {more})");
        writer.Write(")\n  (:goal (and");
        foreach (var (block, support) in goal.Placements)
        {
            writer.Write(
                support.IsTable && goal.PlaceOf(block) == Blocks.Anywhere
                    ? $"\n    (or {string.Join(' ', places.Select(place => $"(on {names[block]} {place})"))})"
                    : $"\n    (on {names[block]} {Under(support, goal.PlaceOf(block))})"
            );
        }
        foreach (int block in goal.Clear)
            writer.Write($"\n    (clear {names[block]})");
        writer.WriteLine(")))");
    }

    private string Atom(Placement placement) =>
        placement.Support.IsTable
            ? $"({Domain.OnTable} {names[placement.Block]})"
            : $"(on {names[placement.Block]} {names[placement.Support.Block]})";
}
