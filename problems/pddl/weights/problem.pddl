; The anvil and the feather change places. One of them has to move twice, and it had better be the feather.
(define (problem anvil-and-feather)
  (:domain weights)
  (:objects anvil feather left right - block)
  (:init (ontable left) (on anvil left) (clear anvil) (ontable right) (on feather right) (clear feather)
         (= (weight anvil) 50) (= (weight feather) 0.5) (= (weight left) 20) (= (weight right) 20))
  (:goal (and (on anvil right) (on feather left)))
  (:metric minimize (total-cost)))
