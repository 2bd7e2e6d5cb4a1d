; The Sussman anomaly. With an arm, each move is two actions.
(define (problem sussman)
  (:domain blocksworld)
  (:objects a b c)
  (:init (handempty) (ontable a) (on c a) (clear c) (ontable b) (clear b))
  (:goal (and (on a b) (on b c))))
