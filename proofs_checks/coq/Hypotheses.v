(** * What an example must show

    A theorem whose hypotheses contradict each other says nothing. [hypotheses_of S] is the proposition that those of
    the statement S can be met: each leading "for all" and "if" becomes "there is", in each part of a conjunction, and
    the conclusion is dropped. Coq computes it from S, so an example cannot leave a hypothesis out. *)

Ltac met statement :=
  lazymatch statement with
  | ?A -> ?B => let rest := met B in lazymatch type of A with
                | Prop => lazymatch rest with True => A | _ => constr:(A /\ rest) end
                | _ => constr:(exists _ : A, rest)
                end
  | forall x : ?A, @?B x => constr:(exists x : A, ltac:(let rest := eval cbv beta in (B x) in
                                                        let found := met rest in exact found))
  | ?A /\ ?B => let first := met A in let second := met B in
                lazymatch constr:((first, second)) with
                | (True, _) => second
                | (_, True) => first
                | _ => constr:(first /\ second)
                end
  | _ => constr:(True)
  end.

Notation hypotheses_of statement :=
  ltac:(let body := eval red in statement in let body := eval cbv beta zeta in body in
        let found := met body in exact found)
  (only parsing).
