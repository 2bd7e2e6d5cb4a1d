include "Specification.dfy"

// The clauses, which never change, and for each literal a linked list of the places where it occurs.
class Formula {
  ghost const clauses: seq<seq<int32>>
  const variables: int32
  const clauseCount: int32
  const literals: array<int32>
  const starts: array<int32>

  // A literal's list starts at last[variables + literal], runs through previous to ever lower places, and ends in -1.
  const last: array<int32>
  const previous: array<int32>
  const clauseAt: array<int32>

  ghost const Parts: set<object> := {literals, starts, last, previous, clauseAt}

  ghost predicate Valid()
    reads Parts
  {
    && Stores(literals[..], starts[..], clauses, variables) && clauseCount as int == |clauses|
    && last.Length == 2 * variables as int + 1 && previous.Length == clauseAt.Length == literals.Length
    && (forall i | 0 <= i < last.Length :: -1 <= last[i] as int < literals.Length)
    && (forall at | 0 <= at < previous.Length :: -1 <= previous[at] as int < at)
    && (forall at | 0 <= at < clauseAt.Length :: 0 <= clauseAt[at] < clauseCount)
  }

  constructor (literals: array<int32>, starts: array<int32>, ghost clauses: seq<seq<int32>>, variables: int32)
    requires Stores(literals[..], starts[..], clauses, variables)
    ensures Valid() && this.clauses == clauses && this.variables == variables
  {
    var last, previous := LinkOccurrences(literals, variables);
    var clauseAt := NumberPlaces(starts, literals.Length as int32);
    this.clauses, this.variables, this.clauseCount := clauses, variables, starts.Length as int32 - 1;
    this.literals, this.starts, this.last, this.previous, this.clauseAt := literals, starts, last, previous, clauseAt;
  }

  static method LinkOccurrences(literals: array<int32>, variables: int32) returns (last: array<int32>, previous: array<int32>)
    requires 0 <= variables < 0x3000_0000 && literals.Length < 0x7000_0000
    requires forall at | 0 <= at < literals.Length :: IsLiteral(literals[at], variables)
    ensures last.Length == 2 * variables as int + 1 && previous.Length == literals.Length
    ensures forall i | 0 <= i < last.Length :: -1 <= last[i] as int < literals.Length
    ensures forall at | 0 <= at < previous.Length :: -1 <= previous[at] as int < at
  {
    last, previous := new int32[2 * variables + 1], new int32[literals.Length as int32];
    for i: int32 := 0 to 2 * variables + 1
      modifies last
      invariant forall j | 0 <= j < i as int :: last[j] == -1
    {
      last[i] := -1;
    }
    for at: int32 := 0 to literals.Length as int32
      modifies last, previous
      invariant forall i | 0 <= i < last.Length :: -1 <= last[i] < at
      invariant forall i | 0 <= i < at as int :: -1 <= previous[i] as int < i
    {
      previous[at] := last[variables + literals[at]];
      last[variables + literals[at]] := at;
    }
  }

  static method NumberPlaces(starts: array<int32>, places: int32) returns (clauseAt: array<int32>)
    requires 0 < starts.Length < 0x7000_0000 && starts[0] == 0 <= places == starts[starts.Length - 1]
    ensures clauseAt.Length == places as int
    ensures forall at | 0 <= at < clauseAt.Length :: 0 <= clauseAt[at] as int < starts.Length - 1
  {
    clauseAt := new int32[places];
    var c: int32 := 0;
    for at: int32 := 0 to places
      modifies clauseAt
      invariant 0 <= c as int < starts.Length && starts[c] <= at
      invariant forall i | 0 <= i < at as int :: 0 <= clauseAt[i] as int < starts.Length - 1
    {
      while starts[c + 1] <= at
        invariant 0 <= c as int < starts.Length - 1 && starts[c] <= at
        decreases starts.Length - c as int
      {
        c := c + 1;
      }
      clauseAt[at] := c;
    }
  }
}
