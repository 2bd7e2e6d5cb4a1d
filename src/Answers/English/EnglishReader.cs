using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Answers.English;

/// <summary>The reader of steps with English switched on. A line is a sentence only if it is no clean step.</summary>
internal sealed class EnglishReader(Lexicon lexicon) : StepReader(lexicon, warn: (_, _) => { })
{
    private readonly SentenceReader sentences = new(lexicon);

    public Lexicon Lexicon => lexicon;

    /// <summary>The steps of a text that is a plan file as it stands, in their order; else null.</summary>
    public List<Phrase>? ReadClean(int firstLine, string text)
    {
        // The reader of plan files would play the list under "moves", and not see this one.
        if (text.Contains("\"final_answer\"", StringComparison.Ordinal))
            return null;
        List<Phrase> plan = [];
        try
        {
            foreach (var reading in Read(new StreamedText(new SourceText("", text))))
            {
                plan.Clear();
                foreach (var step in reading)
                {
                    if ((step as Phrase ?? AsClean(step)) is not { Clean: not null } phrase)
                        return null;
                    plan.Add(firstLine == 1 ? phrase : phrase with { Line = phrase.Line + firstLine - 1 });
                }
            }
        }
        catch (InputException)
        {
            return null;
        }
        return plan is not [] && StepBuilder.IsOfOneCleanForm(plan) ? plan : null;
    }

    /// <summary>At least one phrase. The first has no verb if the line is no step at all.</summary>
    public override List<Phrase> ReadLine(int number, string text) =>
        ReadCleanLine(number, text) ?? ReadSentences(number, text);

    private List<Phrase> ReadSentences(int number, string text) => sentences.Read(number, WithoutDurations(text));

    /// <summary>Null for a sentence. English may still have to read what is within an action's brackets.</summary>
    private List<Phrase>? ReadCleanLine(int number, string text)
    {
        List<Phrase> phrases = [];
        PlanStep? last = null;
        foreach (var step in base.ReadLine(number, text))
        {
            if (AsClean(last = step) is { } clean)
                phrases.Add(clean);
            else if (step is ActionStep { Text: [.., ')'] } action && lexicon.ReadVerb([action.Name]) is not null)
                phrases.AddRange(sentences.Read(number, action.Text));
            else
                return null;
        }
        if (last is null || (MayGoOn(text, last) && CountSentences() > phrases.Count))
            return null;
        sentences.Remember(phrases[^1]);
        return phrases;

        int CountSentences() => ReadSentences(number, text).Count(phrase => phrase.HasVerb);
    }

    /// <summary>
    /// Whether what a plan file takes for a comment may be the rest of a sentence: after a move, or where the <c>;</c>
    /// clings to an action as punctuation does. An action in PDDL's brackets must then be followed by another.
    /// </summary>
    private static bool MayGoOn(string text, PlanStep last) =>
        text.Contains(';')
        && last.Text != text
        && (last is MoveStep || WithoutDurations(text).Contains(last.Text + (last.Text[0] == '(' ? "; (" : ";")));

    /// <summary>It gets its roles too, for a plan whose other steps are in English.</summary>
    private Phrase? AsClean(PlanStep step)
    {
        if (step is UnstampedStep)
            return new Phrase(step.Line, step.Text, Legibility.Whole) { Clean = step };
        if (!lexicon.IsClean(step))
            return null;
        var clause = new Clause(lexicon.ReadVerb([(step as ActionStep)?.Name ?? "move"])?.Verb ?? default);
        foreach (string name in step is MoveStep { From: null } move ? [move.Block, move.To] : step.Names)
        {
            bool isArm = lexicon.IsArm(name);
            clause.Arm = isArm ? name : clause.Arm;
            if (!isArm || step is MoveStep)
                clause.Add(isArm ? Problem.HandName : lexicon.Plain(name));
        }
        return clause.ToPhrase(step.Line, step.Text) with { Clean = step, Legibility = Legibility.Whole };
    }
}
