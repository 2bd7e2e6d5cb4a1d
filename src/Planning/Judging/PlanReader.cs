using System.Text.RegularExpressions;
using BlocksPlanner.Planning.Reading;
using BlocksPlanner.Planning.Reading.Yaml;

namespace BlocksPlanner.Planning.Judging;

/// <summary>
/// Reads a plan file in any form. What cannot be read is a wrong step, unless the file is plainly not a plan.
/// </summary>
internal static partial class PlanReader
{
    public static IEnumerable<PlanStep> Read(SourceText source, IReferee referee, Action<int, string> warn)
    {
        if (InputFile.IsProblemOrDomain(source))
            throw source.ErrorAt(
                0,
                "this is a problem or a domain, not a plan. The plan comes last: plan validate [DOMAIN] PROBLEM PLAN"
            );
        var text = new TextPlanReader(referee, warn);
        return JsonStart().IsMatch(source.Text) ? ReadJson(source, text) : text.Read(source.Text);
    }

    /// <summary>Our result object, or just its list of moves or of actions.</summary>
    private static IEnumerable<PlanStep> ReadJson(SourceText source, TextPlanReader text)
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
        if (
            (root as ListNode ?? Field(root, "actions") as ListNode ?? Field(root, "moves") as ListNode)
            is not { } steps
        )
            return [new UnreadableStep(1, "", "the file holds no list of moves or actions")];

        int line = 1, counted = 0;
        return steps.Items.SelectMany(item =>
        {
            if (item.Offset > counted)
                (line, counted) = (line + source.Text.AsSpan(counted..item.Offset).Count('\n'), item.Offset);
            int here = line;
            return item is TextNode action
                ? text.Read(action.Text).Select(step => step with { Line = here })
                : [ReadMove(item, here)];
        });
    }

    private static PlanStep ReadMove(Node item, int line)
    {
        return
            (Text("block"), End("from"), End("to")) is ({ } block, var from, { } to)
            && Field(item, "from") is null or TextNode
            ? new MoveStep(line, $"move {block}{(from is null ? "" : $" from {from}")} to {to}", block, from, to)
            {
                PrefersBlocks = true,
            }
            : new UnreadableStep(line, "", "a move needs the fields block, from and to");

        string? Text(string name) => (Field(item, name) as TextNode)?.Text;

        string? End(string name)
        {
            string? place = Field(item, $"{name}Place") is TextNode text and not { Text: "null", IsQuoted: false }
                ? text.Text
                : null;
            return Text(name) is { } support ? PlaceNames.Spell(support, place)
                : place is null ? null
                : $"place {place}";
        }
    }

    private static Node? Field(Node? node, string name) => (node as MapNode)?[name];

    [GeneratedRegex("""\A\s*(\{|\[\s*[{"\]])""")]
    private static partial Regex JsonStart();
}
