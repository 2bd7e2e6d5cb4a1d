include "Specification.dfy"

function VariableOf(literal: int32): int32
  requires literal > -0x8000_0000
{
  if literal > 0 then literal else -literal
}

// The literals that are true, in the order in which they were set, each with a mark. Invariant: order holds one literal
// of each variable, place is its inverse, and the trail is the first size of them. So undoing one only lowers size.
class Trail {
  ghost var Literals: seq<int32>
  ghost var Marks: seq<int32>
  const variables: int32
  const order: array<int32>
  const place: array<int32>
  const marks: array<int32>
  var size: int32

  ghost const Parts: set<object> := {this, order, place, marks}

  ghost predicate Valid()
    reads Parts
  {
    && 0 <= size <= variables < 0x3000_0000
    && order.Length == marks.Length == variables as int && place.Length == variables as int + 1
    && order != place && order != marks && place != marks
    && Literals == order[..size] && Marks == marks[..size]
    && IsPermutation(order[..], place[..], variables)
  }

  static ghost opaque predicate IsPermutation(order: seq<int32>, place: seq<int32>, variables: int32)
    requires |order| == variables as int && |place| == variables as int + 1
  {
    && (forall i {:trigger order[i]} | 0 <= i < |order| ::
          IsLiteral(order[i], variables) && place[VariableOf(order[i])] as int == i)
    && (forall v {:trigger place[v]} | 1 <= v < |place| ::
          0 <= place[v] < variables && IsLiteral(order[place[v]], variables) && VariableOf(order[place[v]]) as int == v)
  }

  constructor (variables: int32)
    requires 0 <= variables < 0x3000_0000
    ensures Valid() && fresh(Parts) && this.variables == variables && Literals == []
  {
    var order, place := new int32[variables], new int32[variables + 1];
    for i: int32 := 0 to variables
      modifies order, place
      invariant forall j | 0 <= j < i as int :: order[j] as int == j + 1
      invariant forall v | 1 <= v <= i as int :: place[v] as int == v - 1
    {
      order[i], place[i + 1] := i + 1, i;
    }
    this.variables, this.order, this.place, marks, size := variables, order, place, new int32[variables], 0;
    Literals, Marks := [], [];
    reveal IsPermutation();
  }

  function Holds(literal: int32): (holds: bool)
    reads Parts
    requires Valid() && IsLiteral(literal, variables)
    ensures holds <==> literal in Literals
    ensures holds ==> -literal !in Literals
  {
    reveal IsPermutation();
    var at := place[VariableOf(literal)];
    assert place[..][VariableOf(literal)] == at && forall i | 0 <= i < size as int :: Literals[i] == order[..][i];
    at < size && order[at] == literal
  }

  function LiteralAt(at: int32): (literal: int32)
    reads Parts
    requires Valid() && 0 <= at < size
    ensures literal == Literals[at] && IsLiteral(literal, variables)
    ensures literal !in Literals[..at] && -literal !in Literals[..at]
  {
    reveal IsPermutation();
    assert forall i | 0 <= i < size as int :: Literals[i] == order[..][i];
    order[at]
  }

  method Push(literal: int32, mark: int32)
    requires Valid() && IsLiteral(literal, variables) && literal !in Literals && -literal !in Literals
    modifies Parts
    ensures Valid() && Literals == old(Literals) + [literal] && Marks == old(Marks) + [mark]
  {
    Swap(order[..], place[..], literal);
    var from, displaced := place[VariableOf(literal)], order[size];
    ghost var order', place' := order[..][from := displaced][size := literal],
      place[..][VariableOf(displaced) := from][VariableOf(literal) := size];
    order[from], place[VariableOf(displaced)] := displaced, from;
    order[size], place[VariableOf(literal)], marks[size] := literal, size, mark;
    assert order[..] == order' && place[..] == place';
    size, Literals, Marks := size + 1, Literals + [literal], Marks + [mark];
  }

  method Pop()
    requires Valid() && size > 0
    modifies this
    ensures Valid() && Literals == old(Literals[..size - 1]) && Marks == old(Marks[..size - 1])
  {
    size, Literals, Marks := size - 1, Literals[..size - 1], Marks[..size - 1];
  }

  // A free variable lies beyond the trail, and changing places with the first one there keeps the permutation.
  lemma Swap(order: seq<int32>, place: seq<int32>, literal: int32)
    requires 0 <= size as int <= |order| == variables as int == |place| - 1 && IsPermutation(order, place, variables)
    requires IsLiteral(literal, variables) && literal !in order[..size] && -literal !in order[..size]
    ensures size <= place[VariableOf(literal)] < variables && IsLiteral(order[size], variables)
    ensures var from, displaced := place[VariableOf(literal)], order[size];
      IsPermutation(
        order[from := displaced][size := literal],
        place[VariableOf(displaced) := from][VariableOf(literal) := size], variables)
  {
    reveal IsPermutation();
    var from := place[VariableOf(literal)];
    assert from < size ==> order[from] == order[..size][from];
  }
}
