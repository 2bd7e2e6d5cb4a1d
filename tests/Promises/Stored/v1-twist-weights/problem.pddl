; The blocks world without an arm, where moving a block costs its weight.
(define (domain weights)
  (:requirements :typing :equality :action-costs)
  (:types block)
  (:predicates (on ?block ?support - block) (ontable ?block - block) (clear ?block - block))
  (:functions (total-cost) (weight ?block - block))

  (:action across
    :parameters (?block ?from ?to - block)
    :precondition (and (clear ?block) (on ?block ?from) (clear ?to) (not (= ?block ?to)))
    :effect (and (not (on ?block ?from)) (clear ?from) (on ?block ?to) (not (clear ?to))
                 (increase (total-cost) (weight ?block))))

  (:action down
    :parameters (?block ?from - block)
    :precondition (and (clear ?block) (on ?block ?from))
    :effect (and (not (on ?block ?from)) (clear ?from) (ontable ?block)
                 (increase (total-cost) (weight ?block))))

  (:action up
    :parameters (?block ?to - block)
    :precondition (and (clear ?block) (ontable ?block) (clear ?to) (not (= ?block ?to)))
    :effect (and (not (ontable ?block)) (on ?block ?to) (not (clear ?to))
                 (increase (total-cost) (weight ?block)))))
; The anvil and the feather change places. One of them has to move twice, and it had better be the feather.
(define (problem anvil-and-feather)
  (:domain weights)
  (:objects anvil feather left right - block)
  (:init (ontable left) (on anvil left) (clear anvil) (ontable right) (on feather right) (clear feather)
         (= (weight anvil) 50) (= (weight feather) 0.5) (= (weight left) 20) (= (weight right) 20))
  (:goal (and (on anvil right) (on feather left)))
  (:metric minimize (total-cost)))
