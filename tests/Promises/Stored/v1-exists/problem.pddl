; Cars cross a river on a ferry that has room for all of them.
(define (domain ferry)
  (:requirements :strips :typing)
  (:types car bank)
  (:predicates (at ?car - car ?bank - bank) (aboard ?car - car) (moored ?bank - bank))

  (:action board
    :parameters (?car - car ?bank - bank)
    :precondition (and (at ?car ?bank) (moored ?bank))
    :effect (and (aboard ?car) (not (at ?car ?bank))))

  (:action land
    :parameters (?car - car ?bank - bank)
    :precondition (and (aboard ?car) (moored ?bank))
    :effect (and (at ?car ?bank) (not (aboard ?car))))

  (:action sail
    :parameters (?from ?to - bank)
    :precondition (moored ?from)
    :effect (and (moored ?to) (not (moored ?from)))))
; Five actions, in three steps of forall or two of exists.
(define (problem two-cars)
  (:domain ferry)
  (:objects red blue - car west east - bank)
  (:init (at red west) (at blue west) (moored west))
  (:goal (and (at red east) (at blue east))))
