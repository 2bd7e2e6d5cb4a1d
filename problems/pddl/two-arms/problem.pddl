; B and D change places. One arm needs 6 actions for that, and two need 4.
(define (problem exchange)
  (:domain arms)
  (:objects A B C D - block left right - arm)
  (:init (empty left) (empty right) (ontable A) (on B A) (clear B) (ontable C) (on D C) (clear D))
  (:goal (and (on B C) (on D A))))
