namespace BlocksPlanner.Input;

/// <summary>The kinds of bad input that a caller may have to tell apart.</summary>
internal enum InputFault
{
    Malformed,

    /// <summary>It is larger than we read, whatever it says.</summary>
    PastLimit,

    /// <summary>Nothing is wrong with it, but the chosen encoding cannot take it.</summary>
    Refused,

    /// <summary>An outside solver or encoder ran, and ended in an error with no answer.</summary>
    Crashed,

    /// <summary>
    /// An outside solver or a user's encoding gave an answer that is false, or that contradicts itself.
    /// </summary>
    FalseAnswer,
}
