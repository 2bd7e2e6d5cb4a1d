namespace BlocksPlanner.Answers.Steps;

/// <summary>The names of a problem, which tell a reader where one ends.</summary>
internal interface IStepNames
{
    /// <summary>Whether a step can name this block or object.</summary>
    bool Knows(string name);

    bool KnowsAction(string name);

    /// <summary>Whether it is the blocks world, so that a message may speak of moves.</summary>
    bool HasBlocks => true;

    /// <summary>Whether it is the name of one of the arms of a problem with that key.</summary>
    bool IsArm(string name) => false;
}
