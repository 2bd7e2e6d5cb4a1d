using System.Text.RegularExpressions;
using BlocksPlanner.Solver.Dimacs;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>
/// The names that a user's program is given for the blocks, and the reading of those that it gives its variables. A
/// name is read as its words, whatever their case and punctuation.
/// </summary>
internal sealed partial class ProgramNames
{
    /// <summary>What a name says: that a block moves, or that it stands on <c>To</c>.</summary>
    private sealed record Meaning(Literal Variable, bool IsMove, int Block, Support From, Support To, int Time);

    private static readonly string[] Reserved = ["on", "ontable", "move", "from", "to", "onto", Problem.TableName];

    private readonly Problem problem;
    private readonly Dictionary<string, Support> supports = new(StringComparer.OrdinalIgnoreCase);
    private readonly string[] names;

    /// <summary>If some block's name is not one word of its own, all get stand-ins: b1, b2, …</summary>
    public ProgramNames(Problem problem)
    {
        bool arePlain = problem.Names.All(name =>
            name.All(char.IsAsciiLetterOrDigit) && !Reserved.Contains(name, StringComparer.OrdinalIgnoreCase));
        this.problem = problem;
        names = [Problem.TableName, .. arePlain ? problem.Names : problem.AllBlocks.Select(block => $"b{block}")];
        // Numbers serve too, with 0 for the table, as in our own DIMACS. Names come first.
        foreach (var (number, name) in names.Index())
            supports[name] = new(number);
        foreach (int number in Enumerable.Range(0, names.Length))
            supports.TryAdd($"{number}", new(number));
    }

    /// <summary>The problem as the program gets it.</summary>
    public string ToJson()
    {
        var initial = problem.AllBlocks.Select(block => new Placement(block, problem.Initial.SupportOf(block)));
        return $"{{\"initial\": {Map(initial)}, \"goal\": {Map(problem.Goal.Placements)}}}\n";

        string Map(IEnumerable<Placement> placements) => $"{{{string.Join(", ", placements.Select(Entry))}}}";

        string Entry(Placement each) => $"\"{names[each.Block]}\": \"{names[each.Support.Number]}\"";
    }

    /// <summary>A program may count from 0 or from 1, so time starts with the earliest in a clause.</summary>
    public PlanVariables Read(DimacsFile dimacs, int steps)
    {
        var used = Enumerable.Range(0, dimacs.Formula.ClauseCount)
            .SelectMany(clause => dimacs.Formula[clause].ToArray(), (_, literal) => literal.Variable)
            .ToHashSet();
        var found = ParseAll(tableComesFirst: false);
        if (!found.Exists(each => each is { IsMove: false, To.IsTable: true }))
            found = ParseAll(tableComesFirst: true);
        var moves = Renumber(found.FindAll(each => each.IsMove));
        var facts = Renumber(found.FindAll(each => !each.IsMove));
        var variables = new PlanVariables { HasMoves = moves is not [] || facts is [] };
        variables.On.AddRange(
            from fact in facts
            where fact.Block != fact.To
            select (fact.Time, new Placement(fact.Block, fact.To), fact.Variable));
        variables.Moves.AddRange(
            from move in moves
            select (move.Time, new Move(move.Block, move.From, move.To), move.Variable));
        return variables;

        List<Meaning> ParseAll(bool tableComesFirst) =>
            [.. dimacs.Names.Select(each => Parse(each.Variable, each.Name, tableComesFirst)).OfType<Meaning>()];

        List<Meaning> Renumber(List<Meaning> all)
        {
            int first = all.Where(each => used.Contains(each.Variable.Variable)).Min(each => (int?)each.Time) ?? 0;
            var renumbered = all.Select(each => each with { Time = each.Time - first });
            return [.. renumbered.Where(each => each.Time >= 0 && each.Time <= steps)];
        }
    }

    /// <summary>Null for a variable that is the program's own business.</summary>
    /// <param name="variable">What is named.</param>
    /// <param name="name">As it is in the comment.</param>
    /// <param name="tableComesFirst">Whether <c>on_table_A</c> says that A is on the table.</param>
    private Meaning? Parse(Literal variable, string name, bool tableComesFirst)
    {
        string[] words = [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];
        if (words is not [_, _, .., var last] || !int.TryParse(last.TrimStart('t'), out int time))
            return null;
        bool introducesTime = words[^2] is "at" or "t" && !supports.ContainsKey(words[^2]);
        return words[..^(introducesTime ? 2 : 1)] switch
        {
            ["ontable", var block] => Of(block, null, Problem.TableName, isMove: false),
            ["on", Problem.TableName, var block] when tableComesFirst =>
                Of(block, null, Problem.TableName, isMove: false),
            ["on", var block, var to] => Of(block, null, to, isMove: false),
            [var block, "on", var to] => Of(block, null, to, isMove: false),
            ["p", var block, "on", var to] => Of(block, null, to, isMove: false),
            ["move", var block, var to] => Of(block, null, to),
            ["move", var block, "to" or "onto" or "on", var to] => Of(block, null, to),
            ["move", var block, var from, var to] => Of(block, from, to),
            ["move", var block, var from, "to" or "onto", var to] => Of(block, from, to),
            ["move", var block, "from", var from, "to" or "onto", var to] => Of(block, from, to),
            ["move", var block, "to" or "onto", var to, "from", var from] => Of(block, from, to),
            _ => null,
        };

        Meaning? Of(string block, string? from, string to, bool isMove = true)
        {
            var source = Support.Anywhere;
            return supports.TryGetValue(block, out var moved) && moved.IsBlock
                && supports.TryGetValue(to, out var target)
                && (from is null || supports.TryGetValue(from, out source))
                ? new(variable, isMove, moved.Block, source, target, time)
                : null;
        }
    }

    [GeneratedRegex("[A-Za-z0-9]+")]
    private static partial Regex Word();
}
