using System.Text.RegularExpressions;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>
/// The names that a user's program is given for the blocks, and the reading of those that it gives its variables. A
/// name is read as its words, whatever their case and punctuation.
/// </summary>
internal sealed partial class ProgramNames
{
    private static readonly string[] Reserved = ["on", "move", Problem.TableName];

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

    /// <summary>
    /// A program may count from 0 or from 1, so the first state and the first move are the earliest named.
    /// </summary>
    public PlanVariables Read(IEnumerable<(Literal Variable, string Name)> named, int steps)
    {
        var found = named.Select(each => (each.Variable, Meaning: Parse(each.Name)))
            .Where(each => each.Meaning is not null)
            .Select(each => (each.Variable, Meaning: each.Meaning.GetValueOrDefault()))
            .ToLookup(each => each.Meaning.IsMove);
        var variables = new PlanVariables { HasMoves = found[true].Any() || !found[false].Any() };
        int firstState = found[false].Select(each => each.Meaning.Time).DefaultIfEmpty().Min();
        int firstMove = found[true].Select(each => each.Meaning.Time).DefaultIfEmpty().Min();
        foreach (var (variable, (_, values, time)) in found[false])
        {
            if (values[0].IsBlock && values[0] != values[1] && time - firstState <= steps)
                variables.On.Add((time - firstState, new(values[0].Block, values[1]), variable));
        }
        foreach (var (variable, (_, values, time)) in found[true])
        {
            var source = values is [_, var given, _] ? given : Support.Anywhere;
            variables.Moves.Add((time - firstMove, new(values[0].Number, source, values[^1]), variable));
        }
        return variables;
    }

    /// <summary>Null for a variable that is the program's own business.</summary>
    private (bool IsMove, Support[] Values, int Time)? Parse(string name)
    {
        List<string> words = [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];
        if (words is not [_, _, _, .., var last] || !int.TryParse(last.TrimStart('t'), out int time))
            return null;
        words.RemoveAt(words.Count - 1);
        bool isMove = words.Remove("move");
        if (!words.Remove("on") && !isMove)
            return null;
        if (!isMove && words is ["p", _, _, ..])
            words.RemoveAt(0);
        words.RemoveAll(word => word is "from" or "to" or "onto" or "at" or "t" && !supports.ContainsKey(word));
        return (words.Count == 2 || (isMove && words.Count == 3)) && words.TrueForAll(supports.ContainsKey)
            ? (isMove, [.. words.Select(word => supports[word])], time)
            : null;
    }

    [GeneratedRegex("[A-Za-z0-9]+")]
    private static partial Regex Word();
}
