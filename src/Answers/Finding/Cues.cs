using System.Text.RegularExpressions;

namespace BlocksPlanner.Answers.Finding;

/// <summary>The words with which an answer speaks of its own plans.</summary>
internal static partial class Cues
{
    private const RegexOptions Words = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    private const string Plan = "(plan|answer|solution|sequence|steps|actions|moves|version|approach|list)",
        Not = @"(\bnot|n['’]t|\bnever)",
        Faulty = "wrong|incorrect|invalid|illegal|mistakes?|mistaken|errors?|flaw(ed)?|fail(s|ed)?|reject(ed)?",
        Neutral = $@"[^\w?]|\b({Plan}|final|end|the|this|that|it|there|is|s|has|does|can|be|to|of|for|valid|legal|such"
            + @"|exists?|possible|goal|state|problem|task|puzzle|way|(reach|achiev|solv)\w*)\b";

    /// <summary>What the last sentence before a passage makes of it.</summary>
    public static Standing StandingOf(string lead) =>
        Final().IsMatch(lead) ? Standing.Final
        : Aside().IsMatch(lead) ? Standing.Aside
        : Revised().IsMatch(lead) ? Standing.Revised
        : Rejected().IsMatch(lead) ? Standing.Rejected
        : Draft().IsMatch(lead) ? Standing.Draft
        : Standing.Plain;

    [GeneratedRegex(
        $@"(?<!{Not} (\w+ )?)\b(final (\w+ ){{0,2}}{Plan}\b|my answer\b|i (submit|choose)\b)"
            + @"|^\W*(final|(the )?answer)( is)?\W*$",
        Words
    )]
    public static partial Regex Final();

    [GeneratedRegex(
        @"^\W*((detailed|brief|step.by.step|plan) )?(explanation|reasoning|rationale|justification|verif|check|proof"
            + @"|notes?\b|why\b|how\b|key\b|analysis|breakdown|walk.?through|thought|observation|result)"
            + @"|\b(here.{0,3} (why|how it|what (happens|each))|(let.{0,3}|to) (verify|check|explain|break|trace"
            + @"|confirm)"
            + @"|works (because|by|as follows)|(breakdown|explanation) of)"
            + @"|^\W*(the key \w+ are|(\w+ ){0,3}(state|configuration|arrangement|conditions|positions))\W*$"
            + $@"|^\W*(this|these|by following|following this)\b(?!.*\b(is|are) (the|my|a) (\w+ )?{Plan})",
        Words
    )]
    public static partial Regex Aside();

    /// <summary>A passage that it introduces, or starts, is the rest of the one before.</summary>
    [GeneratedRegex(
        @"^\W*((phase|part|stage|step|move) ([2-9]|[1-9][0-9]+|ii+|two|three)\b"
            + @"|(and )?(then|next|finally|lastly|after that|afterwards)\b)",
        Words
    )]
    public static partial Regex Continuation();

    [GeneratedRegex(
        @"\n[ *#]{0,9}((step )?[0-9]{1,9}[.):]|step( [0-9]{1,9})?)\*{0,2}\z",
        Words | RegexOptions.RightToLeft
    )]
    public static partial Regex CutOffLabel();

    /// <summary>The name of one of several plans.</summary>
    [GeneratedRegex(@"\b(option|plan|attempt|approach|solution|candidate|version) #?(?<name>[0-9]"
            + @"|(?-i:[A-E]))\b", Words)]
    public static partial Regex Name();

    /// <summary>What stands before the name of the plan that is meant.</summary>
    [GeneratedRegex(@"\b(choose|pick|select|prefer|submit|use|go with|answer( is)?)\W{1,6}$", Words)]
    public static partial Regex Choice();

    /// <summary>A whole plan is given up.</summary>
    [GeneratedRegex(
        $@"\b({Faulty}|wait|oops|actually|apolog\w+|sorry|scratch that|start over|try again|on (reflection|second)"
            + "|(un|not )sure|kidding"
            + $@"|re-?(think|consider|vise|do|evaluate|assess))\b|{Not} (work|right|correct|valid|achieve|reach|match)",
        Words
    )]
    public static partial Regex Withdrawal();

    /// <summary>
    /// A step may be taken back, changed or left open. Every negation counts, but for those that describe a state.
    /// </summary>
    [GeneratedRegex(
        $@"(?<![\w-])(({Faulty})(?! (position|place|order|block|location|spot))|wait|oops|whoops|actually|nope|nah"
            + @"|kidding|sorry|correction|on (reflection|second)"
            + @"|skip\w*|omit\w*|ignor\w+|disregard|forget|scratch|strike|cancel\w*|retract\w*|withdraw\w*|delete\w*"
            + @"|undo\w*|revers\w+|revert\w*|swap|switch|replace|repeat|twice|[x×] ?[2-9]|instead|rather|except"
            + @"|avoid(?= this| step)"
            + @"|(remove|drop|without|leave out) (\w+ ){0,2}(steps?|moves?|line|that|this)|(it|that|them) back(?! on)"
            + @"|or(?! (unstack|pick|put|stack|plac)\w*( up| down)?( a| an| clear| blocks?| one| when|[.,:]| \w+ing))"
            + @"(?! (\w+ )?(questions?|need|want|would|if|have|modif\w+|clarif\w+|rules?|constraints?|restrictions?))"
            + @"|(?<!(without|avoid\w*|no) (any )?)(unnecessary|redundant)|either|alternatively"
            + @"|maybe|perhaps|unsure|doubt|optional(ly)?|impossible|unsolvable|start over"
            + @")(?![\w-])|[❌✗✘]"
            + $@"|({Not}|\bcannot|\bno)\b(?! (\w+ )?(clear|empty|holding|held|on|in|under|covered|longer|other|blocks?"
            + @"|proven|violat\w+|shorter|fewer|further|additional|extra|more|changes?|rules?|constraints?"
            + @"|restrictions?|hesitate)\b)",
        Words
    )]
    public static partial Regex Reservation();

    [GeneratedRegex(
        @"\b(no (\w+ ){0,2}(plan|solution|sequence( of \w+)?) (\w+ ){0,2}?(exists?|possible|can|could|will|achieves"
            + @"|reaches)"
            + @"|there (is|exists|can be|['’]s) ?no (\w+ ){0,2}(plan|solution|sequence|way to (achieve|reach|solve))"
            + $@"|(plan|solution) does ?{Not} exist|has no (valid )?(plan|solution)"
            + @"|(goal|problem|task|puzzle|configuration|arrangement)\b[^.\n]{0,60}?\b"
            + @"((?<!not )(impossible|unsolvable|unreachable|unachievable|unattainable|infeasible)"
            + $@"|({Not}|cannot) (be )?(\w+ly )?(achiev(ed|able)(?<=be \w+|able)|reach(ed|able)(?<=be \w+|able)"
            + @"|solv(ed|able)|satisfied(?<=be \w+)|possible))"
            + $@"|(?<!not )(impossible|{Not} possible) to (achieve|reach|solve|satisfy))\b"
            + @"|(^|: )[\W-[\n]]{0,9}((it|this).{1,3} )?(no (plan|solution)|impossible|unsolvable)(?=[\W-[\n]]{0,9}$"
            + @"|[.:,])",
        Words | RegexOptions.Multiline
    )]
    public static partial Regex Impossibility();

    /// <summary>Words that weaken "there is no plan" in the same sentence, as "in fewer moves" does.</summary>
    [GeneratedRegex(
        @"\b(fewer|shorter|less|than|directly|yet|whether|unless|in (\w+ )?\w+ (moves?|steps?|actions?)"
            + @"|without(?! violat| break)|(seems?|appears?|looks?) .{0,40}\bbut|needed|required|necessary)\b"
            + $@"|^\W*if\b|\?|({Not} (think|believe|say|true)|false that)\b",
        Words
    )]
    public static partial Regex Qualification();

    /// <summary>
    /// A text that ends by saying that there is no plan: with one negation, and at most a reason beside it.
    /// </summary>
    [GeneratedRegex(
        $@"\A((since|because)\b[^\n]*,|[^\n]*\b(so|therefore|thus|hence)\b)?({Neutral})*"
            + $@"(no|(can)?not|can['’]t|impossible|infeasible|un\w+able)\b({Neutral})*"
            + @"((because|since|due to)\b[^.!?\n]*\W*)?\z",
        Words | RegexOptions.NonBacktracking
    )]
    public static partial Regex PlainDenial();

    [GeneratedRegex(
        @"\bno (further )?(moves?|actions?|steps?|plan) (is |are )?(needed|required|necessary)\b"
            + @"|\A\s*(\[\s*\]|(0 (moves|actions)\b.*proven|; cost = 0 ).*)\s*\z",
        Words
    )]
    public static partial Regex NothingToDo();

    [GeneratedRegex(
        $@"(?<!{Not} (\w+ )?)\b(correct(ed)?|revised|updated|new|better|more efficient|optimi[sz]ed|fixed|improved"
            + $@"|complete|full) (\w+ )?{Plan}\b"
            + @"|\b(summary|summari[sz]e|recap|try again|start over|correction)\b",
        Words
    )]
    private static partial Regex Revised();

    [GeneratedRegex($@"\b({Faulty}|bad|avoid)\b|{Not} (to )?(do|use|follow|work|my|the|this)\b", Words)]
    private static partial Regex Rejected();

    [GeneratedRegex(@"\b(draft|attempt|try|naive|alternative(ly)?|another|example|maybe|perhaps)\b", Words)]
    private static partial Regex Draft();
}
