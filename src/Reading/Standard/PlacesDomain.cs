namespace BlocksPlanner.Reading.Standard;

/// <summary>
/// The blocks world on named places. A place is a support that is never on anything, as a peg in Hanoi is.
/// </summary>
internal static class PlacesDomain
{
    public const string Name = "blocks-in-places";

    private const string Plain = $"""
        (define (domain {Name})
          (:requirements :strips :negative-preconditions :equality)
          (:predicates (on ?block ?support) (clear ?support))

          (:action move
            :parameters (?block ?from ?to)
            :precondition (and (on ?block ?from) (clear ?block) (clear ?to) (not (= ?block ?to)))
            :effect (and (on ?block ?to) (not (on ?block ?from)) (clear ?from) (not (clear ?to)))))

        """;

    private const string WithCeilings = $"""
        (define (domain {Name})
          (:requirements :adl)
          (:predicates (on ?block ?support) (clear ?support)
                       (room ?support ?count)  ; so many blocks fit above it
                       (next ?count ?one-more))

          (:action move
            :parameters (?block ?from ?to)
            :precondition (and (on ?block ?from) (clear ?block) (clear ?to) (not (= ?block ?to))
                               (exists (?left ?count) (and (room ?to ?count) (next ?left ?count))))
            :effect (and (on ?block ?to) (not (on ?block ?from)) (clear ?from) (not (clear ?to))
                         (forall (?count) (when (room ?block ?count) (not (room ?block ?count))))
                         (forall (?left ?count)
                           (when (and (room ?to ?count) (next ?left ?count)) (room ?block ?left))))))

        """;

    public static string Text(bool withCeilings) => (withCeilings ? WithCeilings : Plain).ReplaceLineEndings("\n");
}
