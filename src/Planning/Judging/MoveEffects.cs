using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Planning.Judging;

/// <summary>
/// What a move deletes and adds, in the classic predicates and the problem's own names. A named place is a support, and
/// arms are all alike, so only a lone hand is ever <c>handempty</c>.
/// </summary>
internal sealed class MoveEffects(Problem problem)
{
    /// <summary>Needs a move that has both its places, if places have names.</summary>
    public ActionEffects Of(Move move)
    {
        string block = MoveText.Spell(problem.SpellingOf(move.Block));
        var (left, reached) = (End(block, move.From, move.FromPlace), End(block, move.To, move.ToPlace));
        return new(
            $"{BlockMove.Of(move, problem.SpellingOf, problem.Places?.Spellings)}",
            [left.Position, .. reached.Vacancy],
            [reached.Position, .. left.Vacancy]
        );
    }

    /// <summary>
    /// What is true while the block is at one end of its move, and what is true only while it is not.
    /// </summary>
    private (string Position, string[] Vacancy) End(string block, Support support, int place)
    {
        string[] hand = problem.Arms?.Count > 1 ? [] : ["(handempty)"];
        if (support.IsHand)
            return ($"(holding {block})", [$"(clear {block})", .. hand]);
        if ((support.IsBlock ? problem.SpellingOf(support) : problem.Places?.Spellings[place]) is not { } name)
            return ($"(ontable {block})", []);
        return ($"(on {block} {MoveText.Spell(name)})", [$"(clear {MoveText.Spell(name)})"]);
    }
}
