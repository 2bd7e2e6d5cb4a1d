using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Answers.English;

/// <summary>The small words of a step, by what they do in it.</summary>
internal static class FunctionWords
{
    /// <summary>They say that a further step follows.</summary>
    public static readonly HashSet<string> Sequencers = Set("then next finally lastly afterwards also");

    public static readonly HashSet<string> Openers = Set(
            "first firstly second third then next finally lastly now and afterwards after that also just simply",
            "we i you will ll can should must need have to action , . ; : ( ) [ ] →"),
        Fillers = Set(
            "the block blocks cube object top of up down back",
            "directly again aside temporarily currently held clear empty goes"),
        PlaceWords = Set("stack peg column pile place position"),
        Means = Set("with using"),
        Sources = Set("from off out"),
        Targets = Set("to on onto atop upon over in into at with"),
        Directions = Set("to onto into →"),
        Stops = Set(", . ; : – ! → and then ) ] ["),
        Remarks = Set(
            "since because so as which while now it this that for where when thus",
            "using making leaving freeing clearing exposing revealing achieving completing forming creating",
            "holding keeping ensuring resulting"),
        Purposes = Set(
            "free clear make get expose access achieve",
            "complete form create allow reveal uncover prepare reach finish build keep use"),
        Statives = Set("is are becomes remains stays has have hold keep leave");

    /// <summary>Whether a word may be part of a description such as "A on the table and B clear".</summary>
    public static bool Describes(string word) =>
        Fillers.Contains(word) || PlaceWords.Contains(word) || word is "on" or "and" || ArrangementReader.IsTable(word);

    /// <summary>Beside "is", such a word tells of more than a state: "A is placed on B", "what is left is to…".</summary>
    public static bool MayTellOfMotion(string word) =>
        word is "to" or "put" or "set" or [_, _, _, .., 'e', 'd' or 'n'] || Sequencers.Contains(word);

    /// <summary>The name of the table or of the hand, if the word means one; else the word.</summary>
    public static string Standard(string word) =>
        word.ToLowerInvariant() switch
        {
            "floor" or "ground" => Problem.TableName,
            "hand" => Problem.HandName,
            _ => ArrangementReader.IsTable(word) ? Problem.TableName : word,
        };

    private static HashSet<string> Set(params string[] words) =>
        new(words.SelectMany(line => line.Split(' ')), StringComparer.OrdinalIgnoreCase);
}
