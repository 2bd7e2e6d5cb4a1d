; One block is in the hand at the start, and another must be at the end.
(define (problem in-hand)
  (:domain blocksworld)
  (:objects cup saucer spoon)
  (:init (holding cup) (ontable saucer) (on spoon saucer) (clear spoon))
  (:goal (and (on cup saucer) (holding spoon))))
