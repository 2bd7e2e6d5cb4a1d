(define (domain blocksworld)
  (:requirements :strips)
  (:predicates (on ?block ?support) (ontable ?block) (clear ?block) (holding ?block) (handempty))

  (:action pick-up
    :parameters (?block)
    :precondition (and (handempty) (clear ?block) (ontable ?block))
    :effect (and (holding ?block) (not (handempty)) (not (clear ?block)) (not (ontable ?block))))

  (:action unstack
    :parameters (?block ?support)
    :precondition (and (handempty) (clear ?block) (on ?block ?support))
    :effect (and (holding ?block) (not (handempty)) (not (clear ?block))
                 (not (on ?block ?support)) (clear ?support)))

  (:action put-down
    :parameters (?block)
    :precondition (holding ?block)
    :effect (and (not (holding ?block)) (handempty) (clear ?block) (ontable ?block)))

  (:action stack
    :parameters (?block ?support)
    :precondition (and (holding ?block) (clear ?support))
    :effect (and (not (holding ?block)) (handempty) (clear ?block)
                 (on ?block ?support) (not (clear ?support)))))
; One block is in the hand at the start, and another must be at the end.
(define (problem in-hand)
  (:domain blocksworld)
  (:objects cup saucer spoon)
  (:init (holding cup) (ontable saucer) (on spoon saucer) (clear spoon))
  (:goal (and (on cup saucer) (holding spoon))))
