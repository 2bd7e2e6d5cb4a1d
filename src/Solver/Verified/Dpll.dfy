// DPLL with unit propagation over occurrence lists, and no recursion.
include "Formula.dfy"
include "Trail.dfy"
include "Reasoning.dfy"

// Sound, complete, and sure to decide unless the host may stop it. Dafny also proves that it terminates, that no index
// is out of range, and that no number overflows.
method Solve(
  literals: array<int32>, starts: array<int32>, ghost clauses: seq<seq<int32>>, variables: int32,
  host: Host, mayStop: bool)
  returns (isDecided: bool, model: array?<bool>)
  requires Stores(literals[..], starts[..], clauses, variables)
  ensures model != null ==> model.Length == variables as int + 1 && Satisfies(model[..], clauses)
  ensures isDecided && model == null ==> forall assignment :: !Satisfies(assignment, clauses)
  ensures isDecided || mayStop
{
  var formula := new Formula(literals, starts, clauses, variables);
  var search := new Search(formula);
  isDecided, model := search.Run(host, mayStop);
}

class Search {
  const formula: Formula
  const trail: Trail

  // So many literals of the trail have had their consequences drawn, and so many clauses are known to be satisfied.
  var propagated: int32
  var satisfied: int32

  ghost predicate Valid()
    reads this, formula.Parts, trail.Parts
  {
    && formula.Parts !! trail.Parts && formula.Valid() && trail.Valid() && formula.variables == trail.variables
    && 0 <= propagated <= trail.size
    && IsJustified(formula.clauses, trail.Literals, trail.Marks)
    && 0 <= satisfied <= formula.clauseCount && MeetsFirst(trail.Literals, formula.clauses, satisfied)
  }

  ghost predicate IsStuck() reads trail { IsDeadEnd(formula.clauses, trail.Literals) }

  ghost function Work(): nat reads trail { WorkLeft(trail.Marks, trail.variables) }

  ghost predicate IsFree(literal: int32) reads trail {
    IsLiteral(literal, trail.variables) && literal !in trail.Literals && -literal !in trail.Literals
  }

  constructor (formula: Formula)
    requires formula.Valid()
    ensures Valid() && fresh(trail.Parts) && this.formula == formula
  {
    NothingToMeet(formula.clauses);
    this.formula, propagated, satisfied := formula, 0, 0;
    trail := new Trail(formula.variables);
  }

  method Run(host: Host, mayStop: bool) returns (isDecided: bool, model: array?<bool>)
    requires Valid()
    modifies this, trail.Parts
    ensures model != null ==> model.Length == formula.variables as int + 1 && Satisfies(model[..], formula.clauses)
    ensures isDecided && model == null ==> forall assignment :: !Satisfies(assignment, formula.clauses)
    ensures isDecided || mayStop
  {
    var conflict := VisitAll();
    while true
      invariant Valid() && (conflict ==> IsStuck())
      decreases Work(), !conflict
    {
      var before := propagated;
      if !conflict { conflict := Propagate(); }
      var stop := host.WantsToStop(conflict, propagated - before);
      if stop && mayStop { return false, null; }

      if conflict {
        var isExhausted := Backtrack();
        if isExhausted { return true, null; }
        conflict := false;
      } else {
        var isSolved;
        isSolved, conflict := Guess();
        if isSolved {
          model := ReadModel();
          return true, model;
        }
      }
    }
  }

  // Sets the literals of the clauses that are units from the start.
  method VisitAll() returns (conflict: bool)
    requires Valid()
    modifies trail.Parts
    ensures Valid() && (conflict ==> IsStuck())
  {
    for c: int32 := 0 to formula.clauseCount
      invariant Valid()
    {
      conflict := Visit(c);
      if conflict { return; }
    }
    return false;
  }

  // Visits the clauses in which a literal has become false.
  method Propagate() returns (conflict: bool)
    requires Valid()
    modifies this`propagated, trail.Parts
    ensures Valid() && (conflict ==> IsStuck()) && Work() <= old(Work()) && propagated >= old(propagated)
  {
    while propagated < trail.size
      invariant Valid() && Work() <= old(Work()) && propagated >= old(propagated)
      decreases trail.variables - propagated
    {
      var falsified := -trail.LiteralAt(propagated);
      propagated := propagated + 1;
      conflict := VisitOccurrences(falsified);
      if conflict { return; }
    }
    return false;
  }

  method VisitOccurrences(literal: int32) returns (conflict: bool)
    requires Valid() && IsLiteral(literal, formula.variables)
    modifies trail.Parts
    ensures Valid() && (conflict ==> IsStuck()) && Work() <= old(Work())
  {
    var at := formula.last[formula.variables + literal];
    while at >= 0
      invariant Valid() && Work() <= old(Work()) && at as int < formula.literals.Length
      decreases at
    {
      conflict := Visit(formula.clauseAt[at]);
      if conflict { return; }
      at := formula.previous[at];
    }
    return false;
  }

  // The unit rule: if all of a clause's literals but one are false, that one must be true.
  method Visit(c: int32) returns (conflict: bool)
    requires Valid() && 0 <= c < formula.clauseCount
    modifies trail.Parts
    ensures Valid() && (conflict ==> IsStuck()) && Work() <= old(Work())
  {
    var isSatisfied, free, isOnlyOne := Examine(c);
    conflict := !isSatisfied && free == 0;
    if !isSatisfied && free != 0 && isOnlyOne { Set(free, Forced); }
  }

  // Guesses a literal of the first clause that is not satisfied yet.
  method Guess() returns (isSolved: bool, conflict: bool)
    requires Valid()
    modifies this`satisfied, trail.Parts
    ensures Valid() && (conflict ==> IsStuck()) && Work() <= old(Work())
    ensures if isSolved then satisfied == formula.clauseCount else conflict || Work() < old(Work())
  {
    while satisfied < formula.clauseCount
      invariant Valid() && Work() == old(Work())
    {
      var isSatisfied, free, _ := Examine(satisfied);
      if !isSatisfied {
        if free != 0 { Set(free, satisfied); }
        return false, free == 0;
      }
      MeetsOneMore(trail.Literals, formula.clauses, satisfied);
      satisfied := satisfied + 1;
    }
    return true, false;
  }

  // Undoes the trail up to its last guess, and takes that one's other side.
  method Backtrack() returns (isExhausted: bool)
    requires Valid() && IsStuck()
    modifies this, trail.Parts
    ensures if isExhausted then forall assignment :: !Satisfies(assignment, formula.clauses)
            else Valid() && Work() < old(Work())
  {
    propagated, satisfied := 0, 0;
    NothingToMeet(formula.clauses);
    while trail.size > 0
      invariant Valid() && IsStuck() && propagated == satisfied == 0
      invariant OtherSides(trail.Marks, trail.variables) == old(OtherSides(trail.Marks, trail.variables))
      decreases trail.size
    {
      var literal, mark := trail.LiteralAt(trail.size - 1), trail.marks[trail.size - 1];
      PopKeepsReasons(formula.clauses, trail.Literals, trail.Marks, trail.variables);
      trail.Pop();
      if mark != Forced {
        propagated, satisfied := trail.size, mark;
        Set(-literal, Forced);
        return false;
      }
    }
    EmptyDeadEndHasNoModel(formula.clauses);
    return true;
  }

  method Set(literal: int32, mark: int32)
    requires Valid() && IsFree(literal)
    requires if mark == Forced then IsDeadEnd(formula.clauses, trail.Literals + [-literal]) else mark == satisfied
    modifies trail.Parts
    ensures Valid() && Work() < old(Work())
    ensures mark == Forced ==> Work() < old(OtherSides(trail.Marks + [0], trail.variables))
  {
    PushKeepsReasons(formula.clauses, trail.Literals, trail.Marks, satisfied, literal, mark);
    PushLessensWork(trail.Marks, trail.variables, mark);
    trail.Push(literal, mark);
  }

  // Looks for a true literal in a clause. Failing that, gives its first free one, or 0.
  method Examine(c: int32) returns (isSatisfied: bool, free: int32, isOnlyOne: bool)
    requires Valid() && 0 <= c < formula.clauseCount
    ensures isSatisfied ==> Meets(trail.Literals, formula.clauses[c])
    ensures !isSatisfied && free == 0 ==> IsStuck()
    ensures !isSatisfied && free != 0 ==>
      IsFree(free) && (isOnlyOne ==> IsDeadEnd(formula.clauses, trail.Literals + [-free]))
  {
    ghost var clause, start := formula.clauses[c], formula.starts[c];
    isSatisfied, free, isOnlyOne := false, 0, true;
    for at := formula.starts[c] to formula.starts[c + 1]
      invariant if free == 0 then isOnlyOne else IsFree(free)
      invariant isOnlyOne ==> forall i | 0 <= i < (at - start) as int ::
        Not(clause[i]) != 0 && (clause[i] == free || Not(clause[i]) in trail.Literals)
    {
      var literal := formula.literals[at];
      assert literal == clause[at - start];
      if trail.Holds(literal) { return true, free, isOnlyOne; }
      if !trail.Holds(-literal) {
        if free == 0 { free := literal; } else if literal != free { isOnlyOne := false; }
      }
    }
    if isOnlyOne {
      FalseClauseIsDeadEnd(formula.clauses, clause, if free == 0 then trail.Literals else trail.Literals + [-free]);
    }
  }

  // A variable that is still free is false.
  method ReadModel() returns (model: array<bool>)
    requires Valid() && satisfied == formula.clauseCount
    ensures model.Length == formula.variables as int + 1 && Satisfies(model[..], formula.clauses)
  {
    model := new bool[trail.variables + 1];
    for variable: int32 := 1 to trail.variables + 1
      modifies model
      invariant forall v: int32 | 1 <= v < variable :: model[v] <==> v in trail.Literals
    {
      model[variable] := trail.Holds(variable);
    }
    forall clause <- formula.clauses ensures exists literal <- clause :: IsTrue(literal, model[..]) {
      assert Meets(trail.Literals, clause) by { reveal MeetsFirst(); }
      var literal :| literal in clause && literal in trail.Literals;
      var at :| 0 <= at < |trail.Literals| && trail.Literals[at] == literal;
      assert literal == trail.LiteralAt(at as int32) && trail.Holds(literal);
      assert IsTrue(literal, model[..]);
    }
  }
}
