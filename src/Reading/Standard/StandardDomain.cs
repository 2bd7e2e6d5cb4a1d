namespace BlocksPlanner.Reading.Standard;

/// <summary>The blocks world with an arm, in the two vocabularies that most problems use.</summary>
internal sealed record StandardDomain(string OnTable, string HandEmpty, string PickUp, string PutDown)
{
    public const string Name = "blocksworld";

    /// <summary>That of IPC 2000, and the one that we write.</summary>
    public static StandardDomain Classic { get; } = new("ontable", "handempty", "pick-up", "put-down");

    /// <summary>That of the usual problem generator, and of IPC 2023.</summary>
    public static StandardDomain Generator { get; } = new("on-table", "arm-empty", "pickup", "putdown");

    public string Text(string name = Name) =>
        $"""
            (define (domain {name})
              (:requirements :strips)
              (:predicates (on ?block ?support) ({OnTable} ?block) (clear ?block) (holding ?block) ({HandEmpty}))

              (:action {PickUp}
                :parameters (?block)
                :precondition (and ({HandEmpty}) (clear ?block) ({OnTable} ?block))
                :effect (and (holding ?block) (not ({HandEmpty})) (not (clear ?block)) (not ({OnTable} ?block))))

              (:action unstack
                :parameters (?block ?support)
                :precondition (and ({HandEmpty}) (clear ?block) (on ?block ?support))
                :effect (and (holding ?block) (not ({HandEmpty})) (not (clear ?block))
                             (not (on ?block ?support)) (clear ?support)))

              (:action {PutDown}
                :parameters (?block)
                :precondition (holding ?block)
                :effect (and (not (holding ?block)) ({HandEmpty}) (clear ?block) ({OnTable} ?block)))

              (:action stack
                :parameters (?block ?support)
                :precondition (and (holding ?block) (clear ?support))
                :effect (and (not (holding ?block)) ({HandEmpty}) (clear ?block)
                             (on ?block ?support) (not (clear ?support)))))

            """.ReplaceLineEndings("\n");
}
