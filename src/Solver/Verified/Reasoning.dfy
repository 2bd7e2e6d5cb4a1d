// What the search knows about its trail, and why each step keeps that true. Nothing here is compiled.
include "Specification.dfy"

// The mark of a literal that was not a guess. A guess is marked with how many clauses were satisfied before it.
const Forced: int32 := -1

ghost predicate Agrees(assignment: seq<bool>, trail: seq<int32>) {
  forall literal <- trail :: IsTrue(literal, assignment)
}

// No model agrees with the trail.
ghost opaque predicate IsDeadEnd(clauses: seq<seq<int32>>, trail: seq<int32>) {
  forall assignment | Satisfies(assignment, clauses) :: !Agrees(assignment, trail)
}

ghost predicate Meets(trail: seq<int32>, clause: seq<int32>) {
  exists literal <- clause :: literal in trail
}

ghost opaque predicate MeetsFirst(trail: seq<int32>, clauses: seq<seq<int32>>, count: int32) {
  forall c | 0 <= c < count as int && c < |clauses| :: Meets(trail, clauses[c])
}

ghost function Not(literal: int32): int32 {
  if literal == -0x8000_0000 then 0 else -literal
}

// The heart of the proof: the opposite of each forced literal is a dead end, so only guesses have a side left to try.
ghost opaque predicate IsJustified(clauses: seq<seq<int32>>, trail: seq<int32>, marks: seq<int32>) {
  && |trail| == |marks|
  && (trail == [] ||
      var top := |trail| - 1;
      && IsJustified(clauses, trail[..top], marks[..top])
      && if marks[top] == Forced then IsDeadEnd(clauses, trail[..top] + [Not(trail[top])])
         else 0 <= marks[top] as int <= |clauses| && MeetsFirst(trail[..top], clauses, marks[top]))
}

lemma NothingToMeet(clauses: seq<seq<int32>>)
  ensures IsJustified(clauses, [], []) && forall trail :: MeetsFirst(trail, clauses, 0)
{
  reveal IsJustified(), MeetsFirst();
}

lemma MeetsOneMore(trail: seq<int32>, clauses: seq<seq<int32>>, count: int32)
  requires 0 <= count as int < |clauses| < 0x7000_0000 && MeetsFirst(trail, clauses, count) && Meets(trail, clauses[count])
  ensures MeetsFirst(trail, clauses, count + 1)
{
  reveal MeetsFirst();
}

lemma PushKeepsReasons(clauses: seq<seq<int32>>, trail: seq<int32>, marks: seq<int32>, met: int32, literal: int32, mark: int32)
  requires IsJustified(clauses, trail, marks) && 0 <= met as int <= |clauses| && MeetsFirst(trail, clauses, met)
  requires if mark == Forced then IsDeadEnd(clauses, trail + [Not(literal)]) else mark == met
  ensures IsJustified(clauses, trail + [literal], marks + [mark]) && MeetsFirst(trail + [literal], clauses, met)
{
  reveal IsJustified(), MeetsFirst();
  assert (trail + [literal])[..|trail|] == trail && (marks + [mark])[..|marks|] == marks;
  assert forall clause | Meets(trail, clause) :: Meets(trail + [literal], clause);
}

// At a dead end, taking back a forced literal leaves a dead end; and taking back a guess forces its opposite.
lemma PopKeepsReasons(clauses: seq<seq<int32>>, trail: seq<int32>, marks: seq<int32>, variables: int32)
  requires |trail| == |marks| > 0 && Not(trail[|trail| - 1]) != 0
  requires IsJustified(clauses, trail, marks) && IsDeadEnd(clauses, trail)
  ensures var top := |trail| - 1;
    && IsJustified(clauses, trail[..top], marks[..top])
    && if marks[top] == Forced then
         && IsDeadEnd(clauses, trail[..top])
         && OtherSides(marks[..top], variables) == OtherSides(marks, variables)
       else
         && IsDeadEnd(clauses, trail[..top] + [trail[top]])
         && 0 <= marks[top] as int <= |clauses| && MeetsFirst(trail[..top], clauses, marks[top])
         && OtherSides(marks[..top] + [0], variables) == OtherSides(marks, variables)
{
  reveal IsJustified(), OtherSides();
  var top := |trail| - 1;
  assert trail == trail[..top] + [trail[top]] && (marks[..top] + [0])[..top] == marks[..top];
  if marks[top] == Forced { BothSidesAreDeadEnds(clauses, trail[..top], trail[top]); }
}

lemma FalseClauseIsDeadEnd(clauses: seq<seq<int32>>, clause: seq<int32>, trail: seq<int32>)
  requires clause in clauses && forall literal <- clause :: Not(literal) != 0 && Not(literal) in trail
  ensures IsDeadEnd(clauses, trail)
{
  reveal IsDeadEnd();
  forall assignment | Satisfies(assignment, clauses) ensures !Agrees(assignment, trail) {
    var literal :| literal in clause && IsTrue(literal, assignment);
    assert !IsTrue(Not(literal), assignment);
  }
}

lemma BothSidesAreDeadEnds(clauses: seq<seq<int32>>, trail: seq<int32>, literal: int32)
  requires Not(literal) != 0 && IsDeadEnd(clauses, trail + [literal]) && IsDeadEnd(clauses, trail + [Not(literal)])
  ensures IsDeadEnd(clauses, trail)
{
  reveal IsDeadEnd();
  forall assignment | Satisfies(assignment, clauses) ensures !Agrees(assignment, trail) {
    assert !Agrees(assignment, trail + [literal]) && !Agrees(assignment, trail + [Not(literal)]);
    assert IsTrue(literal, assignment) || IsTrue(Not(literal), assignment);
  }
}

lemma EmptyDeadEndHasNoModel(clauses: seq<seq<int32>>)
  requires IsDeadEnd(clauses, [])
  ensures forall assignment :: !Satisfies(assignment, clauses)
{
  reveal IsDeadEnd();
}

// Termination: a bound on the search that is left. It counts the tree below the trail, and each guess's other side.
ghost function WorkLeft(marks: seq<int32>, variables: int32): nat {
  OtherSides(marks, variables) + 2 * TreeSize(variables as int - |marks|)
}

ghost opaque function OtherSides(marks: seq<int32>, variables: int32): nat {
  var top := |marks| - 1;
  if marks == [] then 0
  else OtherSides(marks[..top], variables) + if marks[top] == Forced then 0 else TreeSize(variables as int - top)
}

ghost function TreeSize(height: int): (size: nat)
  ensures size > 0
{
  if height <= 0 then 1 else 3 * TreeSize(height - 1)
}

// A forced literal also leaves less than the other side of a guess in its place did, which is what backtracking needs.
lemma PushLessensWork(marks: seq<int32>, variables: int32, mark: int32)
  ensures |marks| < variables as int ==>
    && WorkLeft(marks + [mark], variables) < WorkLeft(marks, variables)
    && WorkLeft(marks + [Forced], variables) < OtherSides(marks + [0], variables)
{
  reveal OtherSides();
  assert forall last :: (marks + [last])[..|marks|] == marks;
}
