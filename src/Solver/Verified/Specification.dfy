// What a right answer is. This file, and the contract of Solve in Dpll.dfy, are all that a reader has to believe.

newtype {:nativeType "int"} int32 = x: int | -0x8000_0000 <= x < 0x8000_0000

// As in DIMACS: the literal v says that variable v is true, and -v that it is false.
ghost predicate IsTrue(literal: int32, assignment: seq<bool>) {
  var variable := if literal > 0 then literal as int else -(literal as int);
  (variable < |assignment| && assignment[variable]) == (literal > 0)
}

ghost predicate Satisfies(assignment: seq<bool>, clauses: seq<seq<int32>>) {
  forall clause <- clauses :: exists literal <- clause :: IsTrue(literal, assignment)
}

// How clauses are handed over: end to end in one array. Clause c runs from starts[c] to starts[c + 1].
ghost predicate Stores(literals: seq<int32>, starts: seq<int32>, clauses: seq<seq<int32>>, variables: int32) {
  && 0 <= variables < 0x3000_0000 && |literals| < 0x7000_0000 && |starts| == |clauses| + 1 < 0x7000_0000
  && (forall at | 0 <= at < |literals| :: IsLiteral(literals[at], variables))
  && (forall c {:trigger clauses[c]} | 0 <= c < |clauses| ::
        && 0 <= starts[c] as int <= starts[c + 1] as int <= |literals|
        && clauses[c] == literals[starts[c]..starts[c + 1]])
  && starts[0] == 0 && starts[|clauses|] as int == |literals|
}

ghost predicate IsLiteral(literal: int32, variables: int32) {
  literal != 0 && -(variables as int) <= literal as int <= variables as int
}

// Whoever runs the solver. It hears of each step, and may answer as it likes.
trait Host {
  method WantsToStop(afterConflict: bool, propagations: int32) returns (stop: bool)
}
