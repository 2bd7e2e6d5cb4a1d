namespace BlocksPlanner.Bench;

/// <summary>Tasks of any size that need the general road, each as a domain and its problem in one text.</summary>
internal static class GeneralTasks
{
    /// <summary>One tower, in a domain whose derived predicate depends on itself.</summary>
    public static string Above(int blocks) =>
        $"""
        (define (domain above) (:requirements :adl :derived-predicates)
          (:predicates (on ?x ?y) (ontable ?x) (clear ?x) (above ?x ?y))
          (:derived (above ?x ?y) (or (on ?x ?y) (exists (?z) (and (on ?x ?z) (above ?z ?y)))))
          (:action to-table :parameters (?x ?y) :precondition (and (clear ?x) (on ?x ?y))
            :effect (and (ontable ?x) (clear ?y) (not (on ?x ?y))))
          (:action from-table :parameters (?x ?y) :precondition (and (clear ?x) (ontable ?x) (clear ?y) (not (= ?x ?y)))
            :effect (and (on ?x ?y) (not (clear ?y)) (not (ontable ?x)))))
        (define (problem tower) (:domain above) (:objects {Each(blocks, block => $"b{block}")})
          (:init {Tower(blocks)} (clear b{blocks - 1}))
          (:goal (and (ontable b{blocks - 1}) (above b0 b1))))
        """;

    /// <summary>One tower to turn over. No predicate says that a block is clear, so preconditions are long.</summary>
    public static string OnSomething(int blocks) =>
        $"""
        (define (domain no-clear) (:requirements :adl)
          (:predicates (on ?x ?y) (ontable ?x) (holding ?x))
          (:action pick-up :parameters (?x)
            :precondition (and (ontable ?x) (not (exists (?z) (on ?z ?x))) (not (exists (?z) (holding ?z))))
            :effect (and (holding ?x) (not (ontable ?x))))
          (:action put-down :parameters (?x) :precondition (holding ?x) :effect (and (ontable ?x) (not (holding ?x))))
          (:action stack :parameters (?x ?y)
            :precondition (and (holding ?x) (not (= ?x ?y)) (not (exists (?z) (on ?z ?y))))
            :effect (and (on ?x ?y) (not (holding ?x))))
          (:action unstack :parameters (?x ?y)
            :precondition (and (on ?x ?y) (not (exists (?z) (on ?z ?x))) (not (exists (?z) (holding ?z))))
            :effect (and (holding ?x) (not (on ?x ?y)))))
        (define (problem tower) (:domain no-clear) (:objects {Each(blocks, block => $"b{block}")})
          (:init {Tower(blocks)})
          (:goal (and {Each(blocks - 2, block => $"(on b{block} b{block + 2})")} (exists (?x) (on b{blocks - 1} ?x)))))
        """;

    public static string Gripper(int balls) =>
        $"""
        (define (domain gripper) (:requirements :typing) (:types room ball hand)
          (:predicates (robot ?r - room) (at ?b - ball ?r - room) (free ?h - hand) (carry ?b - ball ?h - hand))
          (:action move :parameters (?from ?to - room) :precondition (robot ?from)
            :effect (and (robot ?to) (not (robot ?from))))
          (:action pick :parameters (?b - ball ?r - room ?h - hand) :precondition (and (at ?b ?r) (robot ?r) (free ?h))
            :effect (and (carry ?b ?h) (not (at ?b ?r)) (not (free ?h))))
          (:action drop :parameters (?b - ball ?r - room ?h - hand) :precondition (and (carry ?b ?h) (robot ?r))
            :effect (and (at ?b ?r) (free ?h) (not (carry ?b ?h)))))
        (define (problem balls) (:domain gripper)
          (:objects here there - room left right - hand {Each(balls, ball => $"b{ball}")} - ball)
          (:init (robot here) (free left) (free right) {Each(balls, ball => $"(at b{ball} here)")})
          (:goal (and {Each(balls, ball => $"(at b{ball} there)")})))
        """;

    /// <summary>A visit to each cell of a square, which takes a long plan.</summary>
    public static string Tour(int side) =>
        $"""
        (define (domain tour) (:requirements :strips)
          (:predicates (at ?x) (visited ?x) (next ?x ?y))
          (:action move :parameters (?from ?to) :precondition (and (at ?from) (next ?from ?to))
            :effect (and (at ?to) (visited ?to) (not (at ?from)))))
        (define (problem square) (:domain tour) (:objects {Each(side * side, cell => $"c{cell}")})
          (:init (at c0) (visited c0)
            {Each(side * side, cell => cell % side == 0 ? "" : Neighbours(cell - 1, cell))}
            {Each(side * (side - 1), cell => Neighbours(cell, cell + side))})
          (:goal (and {Each(side * side, cell => $"(visited c{cell})")})))
        """;

    private static string Neighbours(int one, int other) => $"(next c{one} c{other}) (next c{other} c{one})";

    private static string Tower(int blocks) =>
        $"(ontable b0) {Each(blocks - 1, block => $"(on b{block + 1} b{block})")}";

    private static string Each(int count, Func<int, string> spell) =>
        string.Join(' ', Enumerable.Range(0, count).Select(spell));
}
