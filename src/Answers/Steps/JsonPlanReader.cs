using System.Text.Json;
using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Answers.Steps;

/// <summary>
/// Reads our result object, or just its list of moves or of actions. Actions count before moves, and for a parallel
/// plan the schedule before both.
/// </summary>
/// <param name="names">Knows the names.</param>
/// <param name="text">Reads the steps that are strings.</param>
internal sealed class JsonPlanReader(IStepNames names, StepReader text)
{
    private const string Schedule = "schedule";

    private static readonly PlanStep[] NoList =
        [new UnreadableStep(1, "", "the file holds no list of moves or actions")];

    private PlanStep? syntaxError;
    private int scheduledSteps;

    /// <summary>The lists that may be the plan, the best last.</summary>
    private string[] Keys => text.IsParallel ? ["moves", "actions", Schedule] : ["moves", "actions"];

    /// <summary>The readings of <see cref="StepReader.Read"/>.</summary>
    public IEnumerable<IEnumerable<PlanStep>> Read(StreamedText source) =>
        JsonTokens.CanRead(source) ? ReadStrict(source) : [ReadLoose(source.ToWhole().Start)];

    private IEnumerable<IEnumerable<PlanStep>> ReadStrict(StreamedText source)
    {
        using var tokens = new JsonTokens(source);
        string? key = null, taken = null;
        for (int count = 0; Guard(tokens, tokens.MoveNext); count++)
        {
            if (count > InputLimits.MaxNodes)
                throw source.Refuse($"more than the limit of {InputLimits.MaxNodes:N0} entries are not part of a plan");
            if (tokens is { Type: JsonTokenType.PropertyName, Depth: 1 })
                key = tokens.Text.ToLowerInvariant();
            else if (tokens.Type == JsonTokenType.StartArray && (tokens.Depth == 0 || IsBetterList()))
            {
                taken = key ?? "";
                yield return ReadList(tokens, isSchedule: key == Schedule);
            }
        }
        if (syntaxError is not null || taken is null)
            yield return syntaxError is null ? NoList : [syntaxError];

        bool IsBetterList() => tokens.Depth == 1 && Array.IndexOf(Keys, key) > Array.IndexOf(Keys, taken);
    }

    private IEnumerable<PlanStep> ReadList(JsonTokens tokens, bool isSchedule)
    {
        Node? item = null;
        int line = 1;
        while (Guard(tokens, TakeItem) && item is not null)
        {
            foreach (var step in isSchedule ? ReadParallelStep(item, line) : ReadItem(item, line))
                yield return step;
        }

        bool TakeItem()
        {
            if (!tokens.MoveNext() || tokens.Type == JsonTokenType.EndArray)
                return false;
            (line, item) = (tokens.Line, tokens.ReadValue());
            return true;
        }
    }

    /// <summary>A syntax error ends the reading.</summary>
    private bool Guard(JsonTokens tokens, Func<bool> advance)
    {
        try
        {
            return syntaxError is null && advance();
        }
        catch (JsonException error)
        {
            int line = (int?)(error.LineNumber + 1) ?? tokens.Line;
            syntaxError = new UnreadableStep(line, "", "not valid JSON: it is damaged or cut short here");
            return false;
        }
    }

    /// <summary>As people and Python write it, with any quotes or none. That is YAML, which is read whole.</summary>
    private IEnumerable<PlanStep> ReadLoose(SourceText source)
    {
        Node? root;
        try
        {
            root = NodeParser.Parse(source, InputLimits.MaxNodes);
        }
        catch (InputException error) when (error.Fault != InputFault.PastLimit)
        {
            return [new UnreadableStep(error.Line ?? 1, "", error.Cause)];
        }
        string? best = Array.FindLast(Keys, key => Field(root, key) is ListNode);
        var steps = (best is null ? root : Field(root, best)) as ListNode;
        int line = 1, counted = 0;
        return steps?.Items.SelectMany(item =>
        {
            if (item.Offset > counted)
                (line, counted) = (line + source.Text.AsSpan(counted..item.Offset).Count('\n'), item.Offset);
            return best == Schedule ? ReadParallelStep(item, line) : ReadItem(item, line);
        }) ?? NoList;
    }

    private IEnumerable<PlanStep> ReadParallelStep(Node step, int line)
    {
        int time = ++scheduledSteps;
        return (step is ListNode list ? list.Items : [step])
            .SelectMany(item => ReadItem(item, line), (_, action) => action with { Time = time });
    }

    private IEnumerable<PlanStep> ReadItem(Node item, int line) =>
        item is TextNode action
            ? text.ReadText(action.Text).Select(step => step with { Line = line })
            : [ReadMove(item, line)];

    private PlanStep ReadMove(Node item, int line)
    {
        return
            (Text("block"), End("from"), End("to")) is ({ } block, var from, { } to)
            && Field(item, "from") is null or TextNode
            ? new MoveStep(line, $"move {block}{(from is null ? "" : $" from {from}")} to {to}", block, from, to)
            {
                PrefersBlocks = true,
            }
            : new UnreadableStep(
                line,
                "",
                names.HasBlocks ? "a move needs the fields block, from and to" : "an action must be a string"
            );

        string? Text(string name) => Field(item, name) is TextNode text ? Spell(text.Text) : null;

        string? End(string name)
        {
            string? place = Field(item, $"{name}Place") is TextNode text and not { Text: "null", IsQuoted: false }
                ? Spell(text.Text)
                : null;
            return Text(name) is { } support ? MoveText.Join(support, place)
                : place is null ? null
                : $"place {place}";
        }
    }

    /// <summary>JSON has a name as it is, and a step has it as our text spells it.</summary>
    private string Spell(string name) =>
        MoveText.Spell(name) is var spelling && spelling != name && names.Knows(spelling) ? spelling : name;

    private static Node? Field(Node? node, string name) => (node as MapNode)?[name];
}
