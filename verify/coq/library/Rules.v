(* The kernel's rules and its four assumed facts, as theorems. *)
Require Import Classical FunctionalExtensionality PropExtensionality Lia Lra.
Require Export Vocabulary.

Lemma cases_spec {A} (P : Prop) (a b : A) : P /\ cases P a b = a \/ ~ P /\ cases P a b = b.
Proof. unfold cases; destruct (either P); auto. Qed.

Ltac by_cases :=
  repeat match goal with |- context [cases ?P ?a ?b] =>
    destruct (cases_spec P a b) as [[? ->] | [? ->]] end.

Lemma induction (P : Z -> Prop) : (forall k, (k > 0 -> P (k - 1)) -> P k)%Z -> forall k, P k.
Proof.
  intros step k. remember (Z.to_nat k) as n eqn:E. revert k E.
  induction n; intros k E; apply step; intro; [| apply IHn]; lia.
Qed.

Lemma unfolding {A} (base : A) step k :
  recursion base step k = (If k <= 0 then base else step k (recursion base step (k - 1)))%Z.
Proof.
  unfold recursion; by_cases.
  - now replace (Z.to_nat k) with O by lia.
  - replace (Z.to_nat k) with (S (Z.to_nat (k - 1))) by lia. cbn [nat_rect]. f_equal; lia.
Qed.

Lemma contradiction (P : Prop) : (~ P -> False) -> P.
Proof. exact (NNPP P). Qed.
Definition exhibit {A} (P : A -> Prop) a : P a -> exists x, P x := ex_intro P a.
Lemma choose {A} (P : A -> Prop) (Q : Prop) : (exists x, P x) -> (forall x, P x -> Q) -> Q.
Proof. firstorder. Qed.

(* Replacing equals by equals. Only a formula that is a function's argument needs `equal`. *)
Lemma forward {P Q : Prop} : (P <-> Q) -> P -> Q.
Proof. tauto. Qed.
Lemma equivalent {P Q : Prop} : P = Q -> (P <-> Q).
Proof. now intros ->. Qed.
Definition equal {P Q : Prop} : (P <-> Q) -> P = Q := propositional_extensionality P Q.
Lemma under_lambda {A B} {f g : A -> B} : (forall x, f x = g x) -> f = g.
Proof. apply functional_extensionality. Qed.
Lemma under_forall {A} {P Q : A -> Prop} :
  (forall x, P x <-> Q x) -> ((forall x, P x) <-> (forall x, Q x)).
Proof. firstorder. Qed.
Lemma under_exists {A} {P Q : A -> Prop} :
  (forall x, P x <-> Q x) -> ((exists x, P x) <-> (exists x, Q x)).
Proof. firstorder. Qed.

Local Open Scope R_scope.

Lemma floor_spec x : IZR (floor x) <= x < IZR (floor x + 1).
Proof. unfold floor; rewrite plus_IZR, minus_IZR; destruct (archimed x); lra. Qed.
Lemma ceil_spec x : x <= IZR (ceil x) < x + 1.
Proof. generalize (floor_spec (- x)); unfold ceil; rewrite plus_IZR, opp_IZR; lra. Qed.
Lemma div_spec a b : b = 0 \/ a / b * b = a.
Proof. destruct (Req_dec b 0); [left | right; field]; easy. Qed.

Theorem ln_of_product : forall x y, x > 0 -> y > 0 -> ln (x * y) = ln x + ln y.
Proof. exact ln_mult. Qed.
Theorem ln_below_tangent : forall x, x > 0 -> ln x <= x - 1.
Proof. intros x H. generalize (exp_ineq1_le (ln x)). rewrite exp_ln; lra. Qed.
Theorem power_of_positive : forall x p, x > 0 -> power x p > 0 /\ ln (power x p) = p * ln x.
Proof. intros; unfold power; by_cases; [split; [apply exp_pos | apply ln_exp] | easy]. Qed.
Theorem power_of_zero : forall p, p > 0 -> power 0 p = 0.
Proof. intros; unfold power; by_cases; lra. Qed.

(* Integers are ordered as they are among the reals. *)
Lemma whole_lt a b : IZR a < IZR b <-> (a < b)%Z.
Proof. split; [apply lt_IZR | apply IZR_lt]. Qed.
Lemma whole_le a b : IZR a <= IZR b <-> (a <= b)%Z.
Proof. split; [apply le_IZR | apply IZR_le]. Qed.
Lemma whole_gt a b : IZR a > IZR b <-> (a > b)%Z.
Proof. rewrite Z.gt_lt_iff. apply whole_lt. Qed.
Lemma whole_ge a b : IZR a >= IZR b <-> (a >= b)%Z.
Proof. rewrite Z.ge_le_iff, <- whole_le. lra. Qed.
Lemma whole_eq a b : IZR a = IZR b <-> a = b.
Proof. split; [apply eq_IZR | congruence]. Qed.

(* Some value is an example if any is, and some value is an exception if any is. *)
Lemma example {A} (a : A) (P : A -> Prop) : ~ forall c, ~ ((exists x, P x) -> P c).
Proof. intro H. apply (H a). intros [c ?]. now destruct (H c). Qed.
Lemma exception {A} (a : A) (P : A -> Prop) : ~ forall c, ~ (P c -> forall x, P x).
Proof. intro H. apply (H a). intros _ c. apply NNPP. intro. now apply (H c). Qed.

(* Each of these proves one kind of small lemma over plain variables. *)
Ltac logic := intros; subst;
  repeat match goal with H : context [@cases] |- _ => revert H end;
  by_cases; first [reflexivity | tauto].
Ltac numbers := intros; first [lia | lra].
Ltac meaning := intros; first [apply floor_spec | apply ceil_spec | apply div_spec | logic].
Ltac whole := intros;
  rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR, ?opp_IZR;
  rewrite ?whole_lt, ?whole_le, ?whole_gt, ?whole_ge, ?whole_eq; logic.

(* When two terms are compared, these are unfolded last. *)
#[global] Strategy opaque [cases floor ceil power recursion ln IZR].
