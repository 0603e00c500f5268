(* Bounds that add up to something false, checked by computation with micromega's checker. *)
Require Import ZArith QArith Qreals Reals List Lia Lra.
Require Import EnvRing RingMicromega QMicromega RMicromega.
Require Import Rules.

Inductive integer :=
  Zc (c : Z) | Zx (i : positive) | Zneg (a : integer)
| Zadd (a b : integer) | Zsub (a b : integer) | Zmul (a b : integer).
Inductive real :=
  Rz (a : integer) | Rx (i : positive) | Rneg (a : real) | Rover (a : real) (n : Z) (d : positive)
| Radd (a b : real) | Rsub (a b : real) | Rmul (a b : real).
Inductive order := eq_ | lt_ | le_ | gt_ | ge_.
Inductive bound :=
  Zb (holds : bool) (o : order) (a b : integer) | Rb (holds : bool) (o : order) (a b : real).
Inductive sum :=
  Given (i : nat) | Weight (c : Z) | Square (a : real)
| Multiple (a : real) (s : sum) | Times (s t : sum) | Plus (s t : sum).

Fixpoint Zpoly e : PExpr Q :=
  match e with
  | Zc c => PEc (c # 1) | Zx i => PEX i~0 | Zneg a => PEopp (Zpoly a)
  | Zadd a b => PEadd (Zpoly a) (Zpoly b) | Zsub a b => PEsub (Zpoly a) (Zpoly b)
  | Zmul a b => PEmul (Zpoly a) (Zpoly b)
  end.
Fixpoint Rpoly e : PExpr Q :=
  match e with
  | Rz a => Zpoly a | Rx i => PEX i~1 | Rneg a => PEopp (Rpoly a)
  | Rover a n d => PEmul (Rpoly a) (PEc (/ (n # d)))
  | Radd a b => PEadd (Rpoly a) (Rpoly b) | Rsub a b => PEsub (Rpoly a) (Rpoly b)
  | Rmul a b => PEmul (Rpoly a) (Rpoly b)
  end.
Definition signed (holds : bool) o (a b : PExpr Q) : PExpr Q * Op1 :=
  match o, holds with
  | eq_, true => (PEsub b a, Equal) | eq_, false => (PEsub b a, NonEqual)
  | lt_, true | ge_, false => (PEsub b a, Strict) | le_, true | gt_, false => (PEsub b a, NonStrict)
  | gt_, true | le_, false => (PEsub a b, Strict) | ge_, true | lt_, false => (PEsub a b, NonStrict)
  end.
Definition normal b : NFormula Q :=
  let (p, o) := match b with
                | Zb h o a b => signed h o (Zpoly a) (Zpoly b)
                | Rb h o a b => signed h o (Rpoly a) (Rpoly b)
                end in (normQ p, o).
Fixpoint witness s : Psatz Q :=
  match s with
  | Given i => PsatzIn _ i | Weight c => PsatzC (c # 1) | Square a => PsatzSquare (normQ (Rpoly a))
  | Multiple a s => PsatzMulC (normQ (Rpoly a)) (witness s)
  | Times s t => PsatzMulE (witness s) (witness t) | Plus s t => PsatzAdd (witness s) (witness t)
  end.

Section Values.
  Variables (integers : list Z) (reals : list R).
  Local Open Scope R_scope.

  Fixpoint Zvalue e : Z :=
    match e with
    | Zc c => c | Zx i => nth (pred (Pos.to_nat i)) integers 0 | Zneg a => - Zvalue a
    | Zadd a b => Zvalue a + Zvalue b | Zsub a b => Zvalue a - Zvalue b
    | Zmul a b => Zvalue a * Zvalue b
    end%Z.
  Fixpoint Rvalue e : R :=
    match e with
    | Rz a => IZR (Zvalue a) | Rx i => nth (pred (Pos.to_nat i)) reals 0 | Rneg a => - Rvalue a
    | Rover a n 1 => Rvalue a / IZR n | Rover a n d => Rvalue a / (IZR n / IZR (Zpos d))
    | Radd a b => Rvalue a + Rvalue b | Rsub a b => Rvalue a - Rvalue b
    | Rmul a b => Rvalue a * Rvalue b
    end.
  Definition Zorder o :=
    match o with eq_ => eq | lt_ => Z.lt | le_ => Z.le | gt_ => Z.gt | ge_ => Z.ge end.
  Definition Rorder o :=
    match o with eq_ => eq | lt_ => Rlt | le_ => Rle | gt_ => Rgt | ge_ => Rge end.
  Definition says b : Prop :=
    match b with
    | Zb h o a b => let P := Zorder o (Zvalue a) (Zvalue b) in if h then P else ~ P
    | Rb h o a b => let P := Rorder o (Rvalue a) (Rvalue b) in if h then P else ~ P
    end.

  Let env p := match p with xO i => IZR (Zvalue (Zx i)) | xI i => Rvalue (Rx i) | xH => 0 end.
  Let value := eval_pexpr Rplus Rmult Rminus Ropp Q2R N.to_nat pow env.

  Lemma Zpoly_value e : value (Zpoly e) = IZR (Zvalue e).
  Proof.
    induction e; cbn [Zvalue]; rewrite ?opp_IZR, ?plus_IZR, ?minus_IZR, ?mult_IZR;
      rewrite <- ?IHe, <- ?IHe1, <- ?IHe2; try reflexivity.
    cbn; unfold Q2R; cbn; lra.
  Qed.
  Lemma Rpoly_value e : value (Rpoly e) = Rvalue e.
  Proof.
    induction e; cbn [Rvalue]; rewrite <- ?IHe, <- ?IHe1, <- ?IHe2; try reflexivity.
    - apply Zpoly_value.
    - transitivity (value (Rpoly e) * / Q2R (n # d)).
      + apply (f_equal (Rmult _)). change (Q2R (/ (n # d)) = / Q2R (n # d)).
        destruct (Qeq_dec (n # d) 0) as [E |]; [| now apply Q2R_inv].
        rewrite (Qeq_eqR _ _ E), Q2R_0, Rinv_0, <- Q2R_0. apply Qeq_eqR. now rewrite E.
      + destruct d; try reflexivity. unfold Q2R; cbn. now rewrite Rinv_1, Rmult_1_r.
  Qed.
  Lemma normal_holds b : says b -> Qeval_nformula env (normal b).
  Proof.
    assert (N : forall a b, eval_pol Rplus Rmult Q2R env (normQ (PEsub a b)) = value a - value b).
    { intros. symmetry. apply (eval_pol_norm Rsor QSORaddon env (PEsub _ _)). }
    destruct b as [[] [] a b | [] [] a b]; cbn -[normQ]; rewrite N, ?Zpoly_value, ?Rpoly_value;
      rewrite <- ?whole_lt, <- ?whole_le, <- ?whole_gt, <- ?whole_ge, <- ?whole_eq; lra.
  Qed.

  Theorem absurd bounds s :
    if RWeakChecker (map normal bounds) (witness s)
    then fold_right (fun b P => says b -> P) False bounds else True.
  Proof.
    destruct RWeakChecker eqn:E; [| easy]. generalize (RWeakChecker_sound _ _ E env). clear E.
    induction bounds; cbn; auto using normal_holds.
  Qed.
End Values.
