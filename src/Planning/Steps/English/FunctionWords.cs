namespace BlocksPlanner.Planning.Steps.English;

/// <summary>The small words of a step, by what they do in it.</summary>
internal static class FunctionWords
{
    public static readonly HashSet<string> Openers = Set(
            "first firstly second third then next finally lastly now and afterwards after that",
            "we i you will can should must action , . ; : ( ) [ ] →"),
        Fillers = Set(
            "the block blocks cube object top of up down back",
            "directly again aside temporarily currently held clear empty"),
        PlaceWords = Set("stack peg column pile place position"),
        Means = Set("with using"),
        Sources = Set("from off out"),
        Targets = Set("to on onto atop upon over in into at with"),
        Stops = Set(", . ; : – ! → and then ) ] ["),
        Remarks = Set(
            "since because so as which while now it this that for where when thus",
            "using making leaving freeing clearing exposing revealing achieving completing forming creating",
            "holding keeping ensuring resulting"),
        Purposes = Set(
            "free clear make get expose access achieve",
            "complete form create allow reveal uncover prepare reach finish build keep use");

    private static HashSet<string> Set(params string[] words) =>
        new(words.SelectMany(line => line.Split(' ')), StringComparer.OrdinalIgnoreCase);
}
