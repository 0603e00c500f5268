(* Exact evaluation, for witnesses. Each operation has a program, and a lemma that the program's
   answer is right whenever it gives one. *)
Require Import QArith Qreals Qround List Bool Classical Lia Lra RMicromega.
Require Import Rules Roots.
Local Open Scope Z_scope.
Local Transparent recursion ceil power.

(* `Missing i` asks the search over functions for the entry i. *)
Inductive maybe {A} := Known (a : A) | Unknown | Missing (i : Z).
Arguments maybe : clear implicits.
Definition bind {A B} (m : maybe A) (f : A -> maybe B) :=
  match m with Known a => f a | Unknown => Unknown | Missing i => Missing i end.
Definition known {A B} (r : A -> B -> Prop) (m : maybe A) (x : B) :=
  match m with Known a => r a x | _ => True end.
Definition decides (b : bool) (P : Prop) := if b then P else ~ P.

Definition Zs := maybe Z.
Definition Rs := maybe root.
Definition Ps := maybe bool.
Definition isZ : Zs -> Z -> Prop := known eq.
Definition isR : Rs -> R -> Prop := known names.
Definition isP : Ps -> Prop -> Prop := known decides.
Definition arrow {A' A B' B} (r : A' -> A -> Prop) (s : B' -> B -> Prop) f' f :=
  forall x x', r x' x -> s (f' x') (f x).
Definition later {A' A} (r : A' -> A -> Prop) (thunk : unit -> A') x := r (thunk tt) x.
Local Infix "==>" := arrow (at level 55, right associativity).

Lemma bind_ok {A' A B' B} {r : A' -> A -> Prop} {s : B' -> B -> Prop} {m x f y} :
  known r m x -> (forall a, r a x -> known s (f a) y) -> known s (bind m f) y.
Proof. destruct m; cbn; auto. Qed.
Local Ltac open :=
  repeat (intros ? ? ?); repeat (eapply bind_ok; [solve [eauto] | intros]); subst.

Lemma conclude p P : isP p P -> p = Known true -> P.
Proof. now intros H ->. Qed.
Lemma same p (P Q : Prop) : isP p P -> (P <-> Q) -> isP p Q.
Proof. destruct p as [[] | |]; cbn; tauto. Qed.

(* Logic *)
Lemma true_ok : isP (Known true) True. Proof. easy. Qed.
Lemma false_ok : isP (Known false) False. Proof. now intro. Qed.
Definition not_P (a : Ps) : Ps := bind a (fun b => Known (negb b)).
Definition and_P (a : Ps) (b : unit -> Ps) : Ps :=
  match a with
  | Known true => b tt
  | Unknown => match b tt with Known true => Unknown | answer => answer end
  | answer => answer
  end.
Definition or_P a b := not_P (and_P (not_P a) (fun _ => not_P (b tt))).
Definition implies_P a b := or_P (not_P a) b.
Definition iff_P (a b : Ps) : Ps := bind a (fun a => bind b (fun b => Known (eqb a b))).
Definition ite {A} (c : Ps) (a b : unit -> maybe A) := bind c (fun c => if c then a tt else b tt).

Local Ltac connective := intros P [[] | |] ? Q b; unfold later, implies_P, or_P; cbn in *;
  destruct (b tt) as [[] | |]; cbn; tauto.
Lemma not_P_ok : (isP ==> isP) not_P not.
Proof. intros P [[] | |]; cbn; tauto. Qed.
Lemma and_P_ok : (isP ==> later isP ==> isP) and_P and.
Proof. connective. Qed.
Lemma or_P_ok : (isP ==> later isP ==> isP) or_P or.
Proof. connective. Qed.
Lemma implies_P_ok : (isP ==> later isP ==> isP) implies_P (fun P Q => P -> Q).
Proof. connective. Qed.
Lemma iff_P_ok : (isP ==> isP ==> isP) iff_P iff.
Proof. intros P [[] | |] ? Q [[] | |]; cbn in *; tauto. Qed.
Lemma ite_ok {A' A} (r : A' -> A -> Prop) :
  (isP ==> later (known r) ==> later (known r) ==> known r) ite cases.
Proof. intros P [[] | |] H a a' ? b b' ?; cbn in *; by_cases; tauto. Qed.

Definition iterate {A} (base : maybe A) (step : Zs -> maybe A -> maybe A) (k : Zs) :=
  bind k (recursion base (fun k => step (Known k))).
Lemma iterate_ok {A' A} (r : A' -> A -> Prop) :
  (known r ==> (isZ ==> known r ==> known r) ==> isZ ==> known r) iterate recursion.
Proof.
  intros b b' ? s s' S k k' ?. open. unfold recursion.
  induction (Z.to_nat k); [easy | now apply S].
Qed.

(* Numbers *)
Definition on_Z {A} (f : Z -> Z -> A) (a b : Zs) := bind a (fun a => bind b (fun b => Known (f a b))).
Lemma on_Z_ok f : (isZ ==> isZ ==> isZ) (on_Z f) f.
Proof. now open. Qed.
Definition neg_Z := on_Z Z.sub (Known 0).
Lemma neg_Z_ok : (isZ ==> isZ) neg_Z Z.opp.
Proof. exact (on_Z_ok Z.sub 0 (Known 0) eq_refl). Qed.

Definition exactly (q : Q) : Rs := Known (Qred q, O).
Definition as_Q (a : Rs) :=
  bind a (fun r => match rational r with Some q => Known q | None => Unknown end).
Lemma exactly_ok q x : x = Q2R q -> isR (exactly q) x.
Proof. intros ->. refine (eq_trans (raise_0 _) (Qeq_eqR _ _ _)). symmetry. apply Qred_correct. Qed.
Lemma as_Q_ok a x : isR a x -> known (fun q x => x = Q2R q) (as_Q a) x.
Proof. intro. open. destruct rational eqn:E; cbn; eauto using rational_ok. Qed.
#[local] Hint Resolve as_Q_ok : core.

Definition whole_R (a : Zs) := bind a (fun z => exactly (z # 1)).
Definition add_R a b := bind (as_Q a) (fun p => bind (as_Q b) (fun q => exactly (p + q))).
Definition neg_R a := bind (as_Q a) (fun p => exactly (- p)).
Definition sub_R a b := add_R a (neg_R b).
Definition mul_R (a b : Rs) : Rs :=
  bind a (fun r => bind b (fun s => let '(p, q, n) := align r s in Known (Qred (p * q), n))).
Definition div_R a (b : Rs) :=
  mul_R a (bind b (fun '(q, n) => if Qeq_bool q 0 then Unknown else Known (Qinv q, n))).
Definition floor_R a : Zs := bind (as_Q a) (fun q => Known (Qfloor q)).
Definition ceil_R a := neg_Z (floor_R (neg_R a)).
Definition ln_R a := bind (as_Q a) (fun q => if Qeq_bool q 1 then exactly 0 else Unknown).
Definition power_R (a b : Rs) : Rs :=
  bind a (fun r => bind (as_Q b) (fun e =>
    match (0 ?= fst r)%Q, (0 ?= e)%Q with
    | Lt, _ => Known (root_power r e) | Eq, Lt => exactly 0 | _, _ => Unknown
    end)).

Lemma whole_R_ok : (isZ ==> isR) whole_R IZR.
Proof. open. apply exactly_ok. unfold Q2R; cbn; lra. Qed.
Lemma add_R_ok : (isR ==> isR ==> isR) add_R Rplus.
Proof. open. apply exactly_ok. rewrite Q2R_plus. congruence. Qed.
Lemma neg_R_ok : (isR ==> isR) neg_R Ropp.
Proof. open. apply exactly_ok. rewrite Q2R_opp. congruence. Qed.
Lemma sub_R_ok : (isR ==> isR ==> isR) sub_R Rminus.
Proof. intros x x' ? y y' ?. now apply add_R_ok, neg_R_ok. Qed.
Lemma mul_R_ok : (isR ==> isR ==> isR) mul_R Rmult.
Proof.
  intros x x' ? y y' ?. open. generalize (align_ok a a0 x y).
  destruct align as [[p q] n]. intros [X Y]; auto. unfold known, names; cbn [fst snd].
  now rewrite (Qeq_eqR _ _ (Qred_correct _)), raise_mul, Q2R_mult, X, Y.
Qed.
Lemma div_R_ok : (isR ==> isR ==> isR) div_R Rdiv.
Proof.
  intros x x' ? y [[q n] | |] Y; apply mul_R_ok; cbn; auto. destruct Qeq_bool eqn:E; cbn; auto.
  unfold names; cbn. rewrite raise_inv, Q2R_inv by now apply Qeq_bool_neq. now f_equal.
Qed.
Lemma floor_R_ok : (isR ==> isZ) floor_R floor.
Proof. open. cbn. rewrite Qfloor_ok. congruence. Qed.
Lemma ceil_R_ok : (isR ==> isZ) ceil_R ceil.
Proof. intros x x' H. exact (neg_Z_ok _ _ (floor_R_ok _ _ (neg_R_ok _ _ H))). Qed.
Lemma ln_R_ok : (isR ==> isR) ln_R ln.
Proof.
  open. destruct Qeq_bool eqn:E; [apply exactly_ok | easy]. cbn beta in *; subst.
  now rewrite (Qeq_eqR _ _ (Qeq_bool_eq _ _ E)), Q2R_1, Q2R_0, ln_1.
Qed.
Lemma power_R_ok : (isR ==> isR ==> isR) power_R power.
Proof.
  intros x x' ? y y' ?. open. cbn beta in *; subst. destruct (names_sign a x); auto.
  destruct (Qcompare_spec 0 (fst a)) as [E | E |]; [apply Qeq_eqR in E | apply Qlt_Rlt in E | easy];
    rewrite Q2R_0 in E; unfold power; by_cases; try lra.
  - destruct Qcompare; try exact I. apply exactly_ok. now rewrite Q2R_0.
  - now apply root_power_ok.
Qed.

(* A comparison, by its answers for less, equal and greater. *)
Definition answer (l e g : bool) c := match c with Lt => l | Eq => e | Gt => g end.
Definition test_Z l e g := on_Z (fun a b => answer l e g (a ?= b)).
Definition test_R l e g (a b : Rs) : Ps :=
  bind a (fun r => bind b (fun s => let '(p, q, _) := align r s in Known (answer l e g (p ?= q)%Q))).
Definition tests {A} (lt : A -> A -> Prop) l e g (rel : A -> A -> Prop) := forall a b,
  (lt a b -> decides l (rel a b)) /\ (a = b -> decides e (rel a b)) /\ (lt b a -> decides g (rel a b)).
Lemma test_Z_ok l e g rel : tests Z.lt l e g rel -> (isZ ==> isZ ==> isP) (test_Z l e g) rel.
Proof. intros T x x' ? y y' ?. open. destruct (Z.compare_spec x y); now apply T. Qed.
Lemma test_R_ok l e g rel : tests Rlt l e g rel -> (isR ==> isR ==> isP) (test_R l e g) rel.
Proof.
  intros T x x' ? y y' ?. open. generalize (align_ok a a0 x y).
  destruct align as [[p q] n]. intros [X Y]; auto.
  destruct (Qcompare_spec p q); apply T, (raise_order _ _ n); rewrite X, Y; auto using Qeq_eqR, Qlt_Rlt.
Qed.
Local Ltac test := (apply test_Z_ok || apply test_R_ok); intros a b; cbn; (lia || lra).
Definition eq_Z := test_Z false true false.
Lemma eq_Z_ok : (isZ ==> isZ ==> isP) eq_Z eq. Proof. test. Qed.
Definition lt_Z := test_Z true false false.
Lemma lt_Z_ok : (isZ ==> isZ ==> isP) lt_Z Z.lt. Proof. test. Qed.
Definition le_Z := test_Z true true false.
Lemma le_Z_ok : (isZ ==> isZ ==> isP) le_Z Z.le. Proof. test. Qed.
Definition gt_Z := test_Z false false true.
Lemma gt_Z_ok : (isZ ==> isZ ==> isP) gt_Z Z.gt. Proof. test. Qed.
Definition ge_Z := test_Z false true true.
Lemma ge_Z_ok : (isZ ==> isZ ==> isP) ge_Z Z.ge. Proof. test. Qed.
Definition eq_R := test_R false true false.
Lemma eq_R_ok : (isR ==> isR ==> isP) eq_R eq. Proof. test. Qed.
Definition lt_R := test_R true false false.
Lemma lt_R_ok : (isR ==> isR ==> isP) lt_R Rlt. Proof. test. Qed.
Definition le_R := test_R true true false.
Lemma le_R_ok : (isR ==> isR ==> isP) le_R Rle. Proof. test. Qed.
Definition gt_R := test_R false false true.
Lemma gt_R_ok : (isR ==> isR ==> isP) gt_R Rgt. Proof. test. Qed.
Definition ge_R := test_R false true true.
Lemma ge_R_ok : (isR ==> isR ==> isP) ge_R Rge. Proof. test. Qed.

(* Quantifiers. "Some" is evaluated as "not for all not". *)
Lemma some_ok {A} (P : A -> Prop) p : isP p (forall x, ~ P x) -> isP (not_P p) (exists x, P x).
Proof. intro H. apply (same _ _ _ (not_P_ok _ _ H)). split; [apply not_all_not_ex | firstorder]. Qed.
Lemma some_such_ok {A} (G P : A -> Prop) p :
  isP p (forall x, G x -> ~ P x) -> isP (not_P p) (exists x, G x /\ P x).
Proof. intro H. apply some_ok, (same _ _ _ H). firstorder. Qed.

Definition every {A} (l : list A) (f : A -> Ps) :=
  fold_right (fun a rest _ => and_P (f a) rest) (fun _ => Known true) l tt.
Lemma every_ok {A} l f (P : A -> Prop) :
  (forall a, In a l -> isP (f a) (P a)) -> isP (every l f) (forall a, In a l -> P a).
Proof.
  induction l as [| a l IH]; intro H; [easy |].
  apply (same _ (P a /\ forall a, In a l -> P a)); [| cbn; firstorder congruence].
  apply and_P_ok; [| apply IH]; auto with datatypes.
Qed.

(* One value, or a few, can settle "for all" only by being an exception. *)
Definition exception (p : Ps) := and_P p (fun _ => Unknown).
Lemma exception_ok {A} (P : A -> Prop) a p : isP p (P a) -> isP (exception p) (forall x, P x).
Proof. destruct p as [[] | |]; cbn; auto. Qed.
Lemma unknown_ok P : isP Unknown P. Proof. easy. Qed.
Definition probe {A} (l : list A) f := exception (every l f).
Lemma probe_ok {A B} l f (g : A -> B) (P : B -> Prop) :
  (forall a, isP (f a) (P (g a))) -> isP (probe l f) (forall x, P x).
Proof.
  intro H. generalize (every_ok l f _ (fun a _ => H a)). unfold probe.
  destruct every as [[] | |]; cbn; auto.
Qed.
Definition range low high := map (fun i => low + Z.of_nat i) (seq 0 (Z.to_nat (high - low + 1))).
Lemma in_range low high k : In k (range low high) <-> low <= k <= high.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (i & <- & H). apply in_seq in H. lia.
  - exists (Z.to_nat (k - low)). rewrite in_seq. lia.
Qed.

Definition all_Z f := probe (range (-1) 8) (fun k => f (Known k)).
Definition all_R f := probe (0 :: 1 :: (1 # 2) :: 2 :: -1 :: nil)%Q (fun q => f (exactly q)).
Definition all_P (f : Ps -> Ps) := and_P (f (Known true)) (fun _ => f (Known false)).
Lemma all_Z_ok : ((isZ ==> isP) ==> isP) all_Z (fun P => forall x, P x).
Proof. intros P f H. apply (probe_ok _ _ (fun k => k)). intro. now apply H. Qed.
Lemma all_R_ok : ((isR ==> isP) ==> isP) all_R (fun P => forall x, P x).
Proof. intros P f H. apply (probe_ok _ _ Q2R). intro. now apply H, exactly_ok. Qed.
Lemma all_P_ok : ((isP ==> isP) ==> isP) all_P (fun P => forall x, P x).
Proof.
  intros P f H. generalize (fun x => H x (Known true)) (fun x => H x (Known false)). unfold all_P.
  destruct (f (Known true)) as [[] | |], (f (Known false)) as [[] | |]; cbn; intros T F; auto;
    try solve [intro G; apply (T True); auto | intro G; apply (F False); auto].
  intro x; destruct (classic x); auto.
Qed.

Definition within_Z (low high : Zs) (f : Zs -> Ps) :=
  bind low (fun low => bind high (fun high => every (range low high) (fun k => f (Known k)))).
Definition within_R low high := within_Z (ceil_R low) (floor_R high).
Lemma within_Z_ok : (isZ ==> isZ ==> (isZ ==> isP) ==> isP) within_Z
  (fun low high P => forall k, low <= k <= high -> P k).
Proof.
  intros low ? ? high ? ? P f F. open. apply (same _ (forall k, In k (range low high) -> P k)).
  - apply every_ok. intros. now apply F.
  - split; intros G k ?; now apply G, in_range.
Qed.
Lemma within_R_ok : (isR ==> isR ==> (isZ ==> isP) ==> isP) within_R
  (fun low high P => forall k, (low <= IZR k <= high)%R -> P k).
Proof.
  assert (B : forall k x, k <= floor x <-> (IZR k <= x)%R).
  { intros k x. generalize (floor_spec x).
    split; [rewrite <- whole_le | rewrite <- Z.lt_succ_r, <- whole_lt; unfold Z.succ]; lra. }
  intros low ? L high ? H P f F.
  apply (same _ _ _ (within_Z_ok _ _ (ceil_R_ok _ _ L) _ _ (floor_R_ok _ _ H) _ _ F)).
  apply under_forall. intro k. generalize (B k high) (B (- k) (- low)%R). rewrite opp_IZR. unfold ceil.
  intros U V. enough (- floor (- low) <= k <-> (low <= IZR k)%R) by tauto.
  transitivity (- k <= floor (- low)); [lia | rewrite V; lra].
Qed.

(* All functions from 1..m to 1..n, each filled in only as far as the formula reads it. *)
Section Functions.
  Variables (m n : Z) (f : (Zs -> Zs) -> Ps).
  Definition entry (t : Z -> option Z) (k : Zs) : Zs :=
    bind k (fun i => match t i with
                     | Some v => Known v
                     | None => if (1 <=? i) && (i <=? m) then Missing i else Unknown
                     end).
  Fixpoint search fuel t : Ps :=
    match f (entry t), fuel with
    | Missing i, S fuel =>
      match entry t (Known i) with
      | Missing _ => every (range 1 n) (fun v => search fuel (fun j => if j =? i then Some v else t j))
      | _ => Missing i
      end
    | answer, _ => answer
    end.

  Variable P : (Z -> Z) -> Prop.
  Hypothesis (correct : ((isZ ==> isZ) ==> isP) f P) (inhabited : 1 <= m -> 1 <= n).
  Lemma search_ok fuel : forall t, (forall i v, t i = Some v -> 1 <= v <= n) ->
    isP (search fuel t)
      (forall F, (forall k, 1 <= k <= m -> 1 <= F k <= n) -> (forall i v, t i = Some v -> F i = v) -> P F).
  Proof.
    induction fuel as [| fuel IH]; intros t good; cbn [search].
    all: assert (C : forall F, (forall i v, t i = Some v -> F i = v) -> isP (f (entry t)) (P F)) by
      (intros F A; apply correct; intros k k' ?; open; destruct (t k) eqn:E;
       [symmetry; now apply A | now destruct andb]).
    all: destruct (f (entry t)) as [[] | | i]; try exact I; try exact (fun F _ => C F).
    1, 2: intro all; apply (C (fun i => match t i with Some v => v | None => 1 end)); [| apply all].
    1, 3, 4, 6: now intros i v ->.
    1, 2: intros k ?; generalize (good k); destruct (t k); auto; lia.
    cbn [entry bind]. destruct (t i) eqn:E; [easy |]. destruct andb eqn:B; [| easy].
    eapply same; [apply every_ok; intros v V; apply IH |].
    { intros j w. destruct (j =? i); [intros [= <-]; now apply in_range | apply good]. }
    split.
    - intros all F M A. apply (all (F i)); [apply in_range, M; lia | easy |].
      intros j w. destruct (Z.eqb_spec j i); [congruence | apply A].
    - intros all v _ F M A. apply all; [easy |]. intros j w ?. apply A.
      destruct (Z.eqb_spec j i); congruence.
  Qed.
End Functions.

Definition all_maps (m n : Zs) f : Ps :=
  bind m (fun m => bind n (fun n =>
    if (1 <=? m) && (n <? 1) then Known true else search m n f (Z.to_nat m) (fun _ => None))).
Lemma all_maps_ok : (isZ ==> isZ ==> ((isZ ==> isZ) ==> isP) ==> isP) all_maps
  (fun m n P => forall F, (forall k, 1 <= k <= m -> 1 <= F k <= n) -> P F).
Proof.
  intros m ? ? n ? ? P f F. open. destruct andb eqn:B.
  - intros G M. specialize (M 1). lia.
  - eapply same; [apply search_ok; [exact F | lia | easy] |]. split; intros all G M; auto. now apply all.
Qed.

(* Checking that a program fits its formula must not run it. *)
#[global] Strategy expand [arrow later] opaque [known].
