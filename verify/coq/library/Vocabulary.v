(* What the definitions and statements use beyond Coq's integers Z and reals R. *)
Require Export ZArith Reals.
Require Import Classical.

(* Classical case distinction, from what the standard library's reals assume anyway. *)
Lemma either (P : Prop) : {P} + {~ P}.
Proof. destruct (ClassicalDedekindReals.sig_not_dec P); [left; apply NNPP | right]; easy. Qed.

Definition cases {A : Type} (P : Prop) (a b : A) : A := if either P then a else b.
Notation "'If' P 'then' a 'else' b" := (cases P a b) (at level 200, right associativity).

(* The standard library's `up x` is the least integer above x. *)
Definition floor (x : R) : Z := (up x - 1)%Z.
Definition ceil (x : R) : Z := (- floor (- x))%Z.

(* pickseq leaves x / 0, ln x for x <= 0 and these other powers unspecified. Here they are 0. *)
Definition power (x p : R) : R := If (x > 0)%R then Rpower x p else 0%R.

(* The value at k is `base` for k <= 0, and otherwise `step` of k and the value at k - 1. *)
Definition recursion {A : Type} (base : A) (step : Z -> A -> A) (k : Z) : A :=
  nat_rect (fun _ => A) base (fun before => step (Z.of_nat (S before))) (Z.to_nat k).
