; The blocks world with any number of arms. With two, a block can wait in the air, and need not go by way of the table.
(define (domain arms)
  (:requirements :strips :typing)
  (:types block arm)
  (:predicates (on ?block ?support - block) (ontable ?block - block) (clear ?block - block)
               (holding ?arm - arm ?block - block) (empty ?arm - arm))

  (:action pick-up
    :parameters (?arm - arm ?block - block)
    :precondition (and (empty ?arm) (clear ?block) (ontable ?block))
    :effect (and (holding ?arm ?block) (not (empty ?arm)) (not (clear ?block)) (not (ontable ?block))))

  (:action unstack
    :parameters (?arm - arm ?block ?support - block)
    :precondition (and (empty ?arm) (clear ?block) (on ?block ?support))
    :effect (and (holding ?arm ?block) (not (empty ?arm)) (not (clear ?block))
                 (not (on ?block ?support)) (clear ?support)))

  (:action put-down
    :parameters (?arm - arm ?block - block)
    :precondition (holding ?arm ?block)
    :effect (and (not (holding ?arm ?block)) (empty ?arm) (clear ?block) (ontable ?block)))

  (:action stack
    :parameters (?arm - arm ?block ?support - block)
    :precondition (and (holding ?arm ?block) (clear ?support))
    :effect (and (not (holding ?arm ?block)) (empty ?arm) (clear ?block)
                 (on ?block ?support) (not (clear ?support)))))
; B and D change places. One arm needs 6 actions for that, and two need 4.
(define (problem exchange)
  (:domain arms)
  (:objects A B C D - block left right - arm)
  (:init (empty left) (empty right) (ontable A) (on B A) (clear B) (ontable C) (on D C) (clear D))
  (:goal (and (on B C) (on D A))))
