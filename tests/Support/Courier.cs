namespace BlocksPlanner.Tests.Support;

/// <summary>A sound task that is nothing like blocks, for tests to break.</summary>
internal static class Courier
{
    public const string Domain = """
        (define (domain courier) (:requirements :strips :typing)
          (:types room parcel robot)
          (:predicates (in ?r - robot ?x - room) (lies ?p - parcel ?x - room)
                       (carries ?r - robot ?p - parcel) (free ?r - robot) (door ?x ?y - room))
          (:action walk :parameters (?r - robot ?x ?y - room)
            :precondition (and (in ?r ?x) (door ?x ?y))
            :effect (and (not (in ?r ?x)) (in ?r ?y)))
          (:action take :parameters (?r - robot ?p - parcel ?x - room)
            :precondition (and (in ?r ?x) (lies ?p ?x) (free ?r))
            :effect (and (not (lies ?p ?x)) (not (free ?r)) (carries ?r ?p)))
          (:action drop :parameters (?r - robot ?p - parcel ?x - room)
            :precondition (and (in ?r ?x) (carries ?r ?p))
            :effect (and (not (carries ?r ?p)) (free ?r) (lies ?p ?x))))

        """;

    public const string Problem = """
        (define (problem two) (:domain courier)
          (:objects hall shop yard - room box tin - parcel rob - robot)
          (:init (in rob hall) (free rob) (lies box hall) (lies tin hall)
                 (door hall shop) (door shop hall) (door shop yard) (door yard shop))
          (:goal (and (lies box yard) (lies tin yard))))

        """;

    /// <summary>Both, with each of some texts replaced by the next.</summary>
    public static string With(params string[] edits) =>
        edits.Chunk(2).Aggregate(Domain + Problem, (text, edit) =>
        {
            Assert.Contains(edit[0], text);
            return text.Replace(edit[0], edit[1]);
        });
}
