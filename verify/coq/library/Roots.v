(* Roots of rationals, which can be multiplied and compared exactly. *)
Require Import QArith Qabs Qreals Qround Lia Lra RMicromega.
Require Import Rules.
Local Open Scope R_scope.

(* The power n + 1, with the sign of x. *)
Definition raise (x : R) (n : nat) := x * Rabs x ^ n.
Definition Qraise (q : Q) (n : nat) := (q * Qabs q ^ Z.of_nat n)%Q.
Definition root := (Q * nat)%type.
Definition names (r : root) (x : R) := raise x (snd r) = Q2R (fst r).

Lemma raise_0 x : raise x 0 = x.
Proof. apply Rmult_1_r. Qed.
Lemma raise_mul x y n : raise (x * y) n = raise x n * raise y n.
Proof. unfold raise. rewrite Rabs_mult, Rpow_mult_distr. ring. Qed.
Lemma raise_inv x n : raise (/ x) n = / raise x n.
Proof. unfold raise. now rewrite Rabs_inv, pow_inv, Rinv_mult. Qed.
Lemma raise_twice x n a : raise (raise x n) a = raise x (n + a + n * a).
Proof.
  unfold raise. rewrite Rabs_mult, <- RPow_abs, Rabs_Rabsolu, Rpow_mult_distr, !pow_add, pow_mult.
  ring.
Qed.
Lemma raise_lt x y n : x < y -> raise x n < raise y n.
Proof.
  assert (H : forall a b, 0 <= a < b -> a * a ^ n < b * b ^ n).
  { intros a b ?. assert (a ^ n <= b ^ n) by (apply pow_incr; lra).
    assert (0 < b ^ n) by (apply pow_lt; lra). nra. }
  intro. generalize (H x y) (H (- y) (- x)) (H 0 y) (H 0 (- x)) (pow_le y n).
  unfold raise, Rabs. destruct (Rcase_abs x), (Rcase_abs y); try lra; nra.
Qed.
Lemma raise_order x y n : (x < y <-> raise x n < raise y n) /\ (x = y <-> raise x n = raise y n).
Proof.
  generalize (raise_lt x y n) (raise_lt y x n).
  destruct (Rtotal_order x y) as [| [-> |]]; lra.
Qed.
Lemma Qraise_ok q n : Q2R (Qraise q n) = raise (Q2R q) n.
Proof.
  unfold Qraise, raise. rewrite Q2R_mult, Q2RpowerRZ, <- pow_powerRZ by lia. do 2 f_equal.
  apply Qabs_case; intro H; apply Qle_Rle in H; rewrite Q2R_0 in H.
  - now rewrite Rabs_pos_eq.
  - now rewrite Q2R_opp, Rabs_left1.
Qed.

(* Two roots under one index. *)
Definition align (r s : root) : Q * Q * nat :=
  let (p, n) := r in let (q, m) := s in
  let a := (S m / Nat.gcd (S n) (S m) - 1)%nat in let b := (S n / Nat.gcd (S n) (S m) - 1)%nat in
  let (a, b) := if (n + a + n * a =? m + b + m * b)%nat then (a, b) else (m, n) in
  (Qraise p a, Qraise q b, (n + a + n * a)%nat).
Lemma align_ok r s x y : names r x -> names s y ->
  let '(p, q, n) := align r s in raise x n = Q2R p /\ raise y n = Q2R q.
Proof.
  destruct r as [p n], s as [q m]; unfold names, align; cbn [fst snd]; intros X Y.
  destruct (Nat.eqb _ _) eqn:E; rewrite !Qraise_ok, <- X, <- Y, !raise_twice; split; f_equal.
  - now apply Nat.eqb_eq.
  - lia.
Qed.

Definition Zroot (z : Z) (n : nat) : Z :=
  nat_rect _ (fun low => low)
    (fun bit next low => let more := low + 2 ^ Z.of_nat bit in
                         next (if more ^ Z.of_nat (S n) <=? z then more else low))%Z
    (S (Z.to_nat (Z.log2 z / Z.of_nat (S n)))) 0%Z.
Definition rational (r : root) : option Q :=
  match r with
  | (q, O) => Some q
  | (q, n) => let c := Zroot (Qnum (Qred q)) n # Z.to_pos (Zroot (Zpos (Qden (Qred q))) n) in
              if Qeq_bool (Qraise c n) q then Some c else None
  end.
Lemma rational_ok r x q : names r x -> rational r = Some q -> x = Q2R q.
Proof.
  destruct r as [p [| n]]; unfold names, rational; cbn [fst snd]; intros X E.
  - rewrite raise_0 in X. congruence.
  - destruct Qeq_bool eqn:C; [| easy]. apply Qeq_bool_eq, Qeq_eqR in C. rewrite Qraise_ok in C.
    apply (raise_order _ _ (S n)). congruence.
Qed.

Lemma names_sign r x : names r x -> (0 < x <-> 0 < Q2R (fst r)) /\ (0 = x <-> 0 = Q2R (fst r)).
Proof. intros <-. generalize (raise_order 0 x (snd r)). unfold raise at 1 3. now rewrite Rmult_0_l. Qed.

Definition root_power (r : root) (e : Q) : root :=
  ((fst r ^ Qnum e)%Q, pred (S (snd r) * Pos.to_nat (Qden e))).
Lemma root_power_ok r x e : names r x -> 0 < x -> names (root_power r e) (Rpower x (Q2R e)).
Proof.
  assert (P : forall y n, 0 < y -> raise y n = Rpower y (INR (S n))).
  { intros. unfold raise. rewrite Rpower_pow, Rabs_pos_eq; easy || lra. }
  intros X H. assert (G := proj1 (proj1 (names_sign _ _ X)) H).
  unfold names, root_power in *; cbn [fst snd].
  rewrite Q2RpowerRZ by (left; intro E; rewrite (Qeq_eqR _ _ E), Q2R_0 in G; lra).
  rewrite powerRZ_Rpower, <- X, !P, !Rpower_mult by (easy || apply exp_pos). f_equal.
  rewrite Nat.succ_pred_pos, mult_INR, (INR_IZR_INZ (Pos.to_nat _)), positive_nat_Z by lia.
  unfold Q2R. field. now apply not_0_IZR.
Qed.

Lemma Qfloor_ok q : Qfloor q = floor (Q2R q).
Proof.
  generalize (Qle_Rle _ _ (Qfloor_le q)) (Qlt_Rlt _ _ (Qlt_floor q)) (floor_spec (Q2R q)).
  unfold Q2R at 1 4; cbn [inject_Z Qnum Qden]. intros.
  assert (Qfloor q < floor (Q2R q) + 1 /\ floor (Q2R q) < Qfloor q + 1)%Z; [| lia].
  split; apply lt_IZR; lra.
Qed.
