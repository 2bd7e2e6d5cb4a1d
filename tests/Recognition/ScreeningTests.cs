namespace BlocksPlanner.Tests.Recognition;

/// <summary>Tasks that are given up without watching a move, and their neighbours that must not be.</summary>
public class ScreeningTests
{
    private const string Parcels = """
        (define (domain d) (:predicates (at ?x ?p) (in ?x ?v) (parcel ?x) (van ?v))
          (:action load :parameters (?x ?v ?p) :precondition (and (parcel ?x) (van ?v) (at ?x ?p) (at ?v ?p))
            :effect (and (in ?x ?v) (not (at ?x ?p))))
          (:action unload :parameters (?x ?v ?p) :precondition (and (parcel ?x) (van ?v) (in ?x ?v) (at ?v ?p))
            :effect (and (at ?x ?p) (not (in ?x ?v)))))
        (define (problem p) (:domain d) (:objects a b v here there) (:goal (in a v))
          (:init (parcel a) (parcel b) (van v) (at v here) (at a here) (at b WHERE)))
        """;

    private const string HandAndFloor = """
        (define (domain d) (:constants floor hand) (:predicates (on ?x ?y) (in ?x ?h) (top ?x) (free) (box ?x))
          (:action lift :parameters (?x) :precondition (and (box ?x) (free) (top ?x) (on ?x floor))
            :effect (and (in ?x hand) (not (free)) (not (top ?x)) (not (on ?x floor))))
          (:action take :parameters (?x ?y) :precondition (and (box ?x) (box ?y) (free) (top ?x) (on ?x ?y))
            :effect (and (in ?x hand) (top ?y) (not (free)) (not (top ?x)) (not (on ?x ?y))))
          (:action drop :parameters (?x) :precondition (and (box ?x) (in ?x hand))
            :effect (and (on ?x floor) (top ?x) (free) (not (in ?x hand))))
          (:action put :parameters (?x ?y) :precondition (and (box ?x) (box ?y) (in ?x hand) (top ?y))
            :effect (and (on ?x ?y) (top ?x) (free) (not (top ?y)) (not (in ?x hand)))))
        (define (problem p) (:domain d) (:objects a b) (:goal (on b a))
          (:init (box a) (box b) (in a hand) (on b floor) (top b)))
        """;

    [Theory]
    [InlineData("here", "no action or pair of actions is seen to stack one block on another")]
    [InlineData("there", "its facts tell more than where the blocks are")]
    public void Parcels_in_vans_are_not_blocks(string town, string reason)
    {
        var problem = ProblemFile.Parse(Parcels.Replace("WHERE", town));
        Assert.Equal((reason, 1), (problem.Stated.WhyNotBlocks?.Reason, Planner.Solve(problem).Length));
    }

    [Fact]
    public void Two_loose_blocks_may_name_different_props_if_one_is_held()
    {
        var problem = ProblemFile.Parse(HandAndFloor);
        Assert.Equal((true, 3), (problem.IsBlocksWorld(), Planner.Solve(problem).Actions?.Count));
    }
}
