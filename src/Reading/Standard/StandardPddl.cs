using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Reading.Standard;

/// <summary>
/// A problem that did not come from PDDL, and its plans: in the classic vocabulary; in <see cref="PlacesDomain"/> if
/// its places have names; or in <see cref="VariantDomain"/> if it has arms or weights.
/// </summary>
internal sealed class StandardPddl
{
    private static readonly StandardDomain Domain = StandardDomain.Classic;

    private readonly Problem problem;
    private readonly VariantDomain? variant;
    private readonly HashSet<string> taken;
    private readonly string[] names, places, levels;

    /// <param name="problem">What to write.</param>
    /// <param name="hasSteps">Whether it is for parallel steps, which the one hand of the classic domain forbids.</param>
    public StandardPddl(Problem problem, bool hasSteps = false)
    {
        bool isVariant = problem.IsVariant || (hasSteps && problem.Places is null);
        (this.problem, variant) = (problem, isVariant ? new VariantDomain(problem) : null);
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
        int highest = Math.Max(
            HasCeilings ? Enumerable.Range(0, Math.Max(1, places.Length)).Max(RoomIn) : -1,
            CountsStacks ? problem.MaxStacks ?? 0 : -1
        );
        levels = [.. Enumerable.Range(0, highest + 1).Select(count => StandIn($"n{count}"))];
        Arms = [.. Enumerable.Range(1, problem.Arms?.Count ?? 0).Select(arm => StandIn($"arm{arm}"))];
    }

    /// <summary>Their names, which no block or place has.</summary>
    public string[] Arms { get; }

    /// <summary>Comment lines for the blocks and places whose names PDDL cannot spell.</summary>
    public IEnumerable<string> Legend =>
        from each in names.Skip(1).Zip(problem.Names).Concat(places.Zip(problem.Places?.Names ?? []))
        where
            !each.First.Equals(each.Second, StringComparison.OrdinalIgnoreCase) && each.First != $"place-{each.Second}"
        select $"; {each.First} is {Words.Printable(each.Second)}";

    public string DomainText =>
        variant?.Text ?? (problem.Places is null ? Domain.Text() : PlacesDomain.Text(HasCeilings));

    private string DomainName =>
        variant is not null ? VariantDomain.Name
        : problem.Places is null ? StandardDomain.Name
        : PlacesDomain.Name;

    private bool IsClassic => variant is null && problem.Places is null;

    private string[] Objects => [.. names[1..], .. places, .. levels, .. UsefulArms];

    private IEnumerable<string> UsefulArms => Arms.Take(problem.Count);

    private bool HasCeilings => variant?.HasCeilings ?? problem is { Places: not null, Ceilings: not null };

    private bool CountsStacks => variant?.CountsStacks == true;

    private IEnumerable<(string[] Term, decimal Value)>? Values =>
        problem.Weights is { } weights
            ? problem.AllBlocks.Select(block => ((string[])["weight", names[block]], weights[block]))
            : null;

    public string NameOf(int block) => names[block];

    public string NameOfPlace(int place) => places[place];

    /// <summary>The classic domain has an arm, so there each move is a pick and a put.</summary>
    public IEnumerable<string> ActionsFor(IEnumerable<Move> plan) =>
        WithArms(IsClassic ? plan.SelectMany(move => move.Halves()) : plan)
            .Select(each => ActionFor(each.Move, each.Arm));

    /// <summary>A move, a pick or a put as one action, with or without its arm.</summary>
    public string ActionFor(Move move, string? arm) => $"({string.Join(' ', WordsFor(move, arm))})";

    /// <summary>The same as calls of its <paramref name="task"/>, for moves that are one action each.</summary>
    public List<ActionCall> CallsFor(IEnumerable<Move> plan, PlanningTask task) =>
    [
        .. from each in WithArms(plan)
           let words = WordsFor(each.Move, each.Arm)
           let objects = Array.ConvertAll(words[1..], name => task.ObjectNumbers[name])
           select new ActionCall(task.Domain.ActionsByName[words[0]].Single(), objects),
    ];

    /// <summary>
    /// What a call of its task does. It knows a place only where the block leaves or reaches its floor.
    /// </summary>
    public Move MoveOf(ActionCall call)
    {
        int[] objects = call.Arguments[(Arms is [] ? 0 : 1)..];
        var (from, fromPlace) = call.Schema.Name switch
        {
            "put-down" or "stack" => (Support.Hand, Blocks.Anywhere),
            "pick-up" or "move-from-table" => (Support.Table, Blocks.Anywhere),
            _ => SupportOf(objects[1]),
        };
        var (to, toPlace) = call.Schema.Name switch
        {
            "pick-up" or "unstack" => (Support.Hand, Blocks.Anywhere),
            "put-down" or "move-to-table" => (Support.Table, Blocks.Anywhere),
            _ => SupportOf(objects[^1]),
        };
        return new(objects[0] + 1, from, to, fromPlace, toPlace);

        // The objects are the blocks, and then the places.
        (Support, int) SupportOf(int number) =>
            number < problem.Count ? (number + 1, Blocks.Anywhere) : (Support.Table, number - problem.Count);
    }

    /// <summary>Each pick takes the first arm that is empty, as it does in pictures. A whole move has none.</summary>
    public IEnumerable<(Move Move, string? Arm)> WithArms(IEnumerable<Move> plan)
    {
        var (empty, armOf) = (new NumberPool(), new int[problem.Count + 1]);
        foreach (var move in plan)
        {
            if (move.To.IsHand)
                armOf[move.Block] = empty.Take();
            else if (move.From.IsHand)
                empty.Free(armOf[move.Block]);
            yield return (move, Arms.ElementAtOrDefault(armOf[move.Block]));
        }
    }

    /// <summary>The problem as a task of <see cref="DomainText"/>.</summary>
    public PlanningTask ToTask()
    {
        var domain = DomainReader.Read(variant?.Definition ?? FixedDefinition());
        var goal = IsClassic ? GoalParts().Append([[Domain.HandEmpty]]) : GoalParts();
        return new TaskBuilder(domain, Objects).Build(InitialLines().SelectMany(line => line), goal, Values);
    }

    public void WriteProblem(TextWriter writer, string name)
    {
        writer.WriteLine($"(define (problem {name})");
        writer.WriteLine($"  (:domain {DomainName})");
        writer.Write($"  (:objects {string.Join(' ', Objects)})\n  (:init");
        foreach (var line in InitialLines())
            writer.Write($"\n    {Spell(line)}");
        foreach (var (term, value) in Values?.Prepend((["total-cost"], 0)) ?? [])
            writer.Write($"\n    (= {Spell([term])} {Amounts.OfCost(value)})");
        writer.Write(")\n  (:goal (and");
        foreach (string[][] part in GoalParts())
            writer.Write(part is [_] ? $"\n    {Spell(part)}" : $"\n    (or {Spell(part)})");
        writer.WriteLine(problem.Costs is null ? ")))" : "))\n  (:metric minimize (total-cost)))");

        static string Spell(IEnumerable<string[]> atoms) =>
            string.Join(' ', atoms.Select(atom => $"({string.Join(' ', atom)})"));
    }

    /// <summary>
    /// The other domains are source code in PDDL. It is not the user's, so errors name no place in it.
    /// </summary>
    private Definition FixedDefinition() =>
        Definition.ReadAll(new SourceText("", DomainText))[0] with { Source = SourceText.None };

    private string[] WordsFor(Move move, string? arm)
    {
        bool fromTable = move.From.IsTable && places is [], toTable = move.To.IsTable && places is [];
        string?[] words =
        [
            VariantDomain.ActionFor(move.To.IsHand, move.From.IsHand, fromTable, toTable),
            arm,
            names[move.Block],
            move.From.IsHand || fromTable ? null : Under(move.From, move.FromPlace),
            move.To.IsHand || toTable ? null : Under(move.To, move.ToPlace),
        ];
        return [.. words.OfType<string>()];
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
        var byPlace = problem.Initial.Stacks.ToLookup(stack => problem.InitialPlaceOf(stack[0]));
        var stacks = problem.Places is null
            ? problem.Initial.Stacks.Select(stack => AtomsOf(stack, place: 0))
            : places.Select((_, place) => AtomsOf(byPlace[place].FirstOrDefault([]), place));
        return Equipment()
            .Select(atom => (IEnumerable<string[]>)[atom])
            .Concat(stacks)
            .Concat(levels.Zip(levels.Skip(1), (fewer, more) => (string[][])[["next", fewer, more]]));
    }

    /// <summary>The atoms about the hands, and about a table whose places have no names.</summary>
    private IEnumerable<string[]> Equipment()
    {
        if (IsClassic)
            yield return [Domain.HandEmpty];
        foreach (string arm in UsefulArms)
            yield return ["empty", arm];
        if (CountsStacks)
            yield return ["spare", levels[(problem.MaxStacks ?? 0) - problem.Initial.Stacks.Count]];
        if (HasCeilings && problem.Places is null)
            yield return ["floor", levels[RoomIn(0)]];
    }

    private IEnumerable<string[]> AtomsOf(int[] stack, int place)
    {
        Support[] column = [Support.Table, .. stack];
        foreach (var (block, support) in stack.Zip(column))
            yield return On(block, support, place);
        yield return ["clear", Under(column[^1], place)];
        foreach (var (height, support) in HasCeilings ? column.Index().Skip(problem.Places is null ? 1 : 0) : [])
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
        foreach (string arm in UsefulArms)
            yield return [["empty", arm]];
    }

    private string[] On(int block, Support support, int place) =>
        support.IsTable && problem.Places is null
            ? [Domain.OnTable, names[block]]
            : ["on", names[block], Under(support, place)];
}
