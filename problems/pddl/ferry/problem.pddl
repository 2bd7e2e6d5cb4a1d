; Five actions, in three steps of forall or two of exists.
(define (problem two-cars)
  (:domain ferry)
  (:objects red blue - car west east - bank)
  (:init (at red west) (at blue west) (moored west))
  (:goal (and (at red east) (at blue east))))
