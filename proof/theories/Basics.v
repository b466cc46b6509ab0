(** Lemmas on lists, trees and the validator's helpers, and tactics that turn its answers into propositions. *)

From Coq Require Export Lia.
From Cforest Require Export Validator.

Lemma tree_induction (P : tree -> Prop) :
  (forall a, P (Leaf a)) -> (forall p children, Forall P children -> P (Node p children)) -> forall t, P t.
Proof.
  intros leaf node. fix IH 1. intros [a | p children]; [apply leaf | apply node].
  induction children; constructor; [apply IH | assumption].
Qed.

Lemma all_below_spec n f : all_below n f = true -> forall i, (i < n)%N -> f i = true.
Proof.
  unfold all_below. induction n as [| n IH] using N.peano_ind; intros H i Hi; [lia |].
  rewrite N.peano_rect_succ in H. apply andb_prop in H as [Hbelow Hn].
  destruct (N.eq_dec i n) as [-> | Hne]; [assumption | apply IH; [assumption | lia]].
Qed.

Lemma subset_spec x y a : subset x y = true -> N.testbit x a = true -> N.testbit y a = true.
Proof.
  unfold subset. intros H Hx. apply N.eqb_eq in H.
  pose proof (N.ldiff_spec x y a) as E. rewrite H, N.bits_0, Hx in E. now destruct (N.testbit y a).
Qed.

Lemma same_spec {A} decide (x y : A) : same decide x y = true -> x = y.
Proof. unfold same. now destruct (decide x y). Qed.

Lemma among_spec act list : among act list = true -> In act list.
Proof. intros H. apply existsb_exists in H as (other & Hin & E). apply same_spec in E. now subst. Qed.

Lemma is_nil_spec {A} (xs : list A) : is_nil xs = true -> xs = [].
Proof. now destruct xs. Qed.

Lemma is_some_spec {A} (x : option A) : is_some x = true -> exists y, x = Some y.
Proof. destruct x; [eauto | discriminate]. Qed.

(** Splits each hypothesis that says that a conjunction of tests is true, and reads its comparisons. *)
Ltac reflect :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : same _ _ _ = true |- _ => apply same_spec in H
  | H : among _ _ = true |- _ => apply among_spec in H
  | H : is_nil _ = true |- _ => apply is_nil_spec in H
  | H : (_ =? _)%N = true |- _ => apply N.eqb_eq in H
  | H : (_ =? _)%nat = true |- _ => apply Nat.eqb_eq in H
  | H : (_ <? _)%N = true |- _ => apply N.ltb_lt in H
  end.

Lemma forallb_in {A} (f : A -> bool) xs x : forallb f xs = true -> In x xs -> f x = true.
Proof. intros H. now apply forallb_forall. Qed.

Lemma firstn_snoc {A} (xs : list A) : forall n x, nth_error xs n = Some x -> firstn (S n) xs = firstn n xs ++ [x].
Proof.
  induction xs as [| y xs IH]; intros [| n] x H; try discriminate.
  - now inversion H.
  - rewrite 2 firstn_cons, (IH n x H). reflexivity.
Qed.

Lemma skipn_tail {A} (xs : list A) : forall n x rest, skipn n xs = x :: rest -> skipn (S n) xs = rest /\ In x xs.
Proof.
  induction xs as [| y xs IH]; intros [| n] x rest H; try discriminate.
  - inversion H. simpl. auto.
  - destruct (IH n x rest H). split; [assumption | now right].
Qed.

Lemma in_skipn {A} (xs : list A) n x : In x (skipn n xs) -> In x xs.
Proof. intros H. rewrite <- (firstn_skipn n xs). apply in_or_app. now right. Qed.

Lemma split_at_length {A} (xs ys : list A) : firstn (length xs) (xs ++ ys) = xs /\ skipn (length xs) (xs ++ ys) = ys.
Proof. induction xs as [| x xs [IH1 IH2]]; simpl; [auto | split; congruence]. Qed.

Lemma yield_wrap units : forall t, yield (wrap units t) = yield t.
Proof. induction units as [| p units IH]; intros t; [reflexivity |]. simpl. rewrite IH. apply app_nil_r. Qed.

Lemma next_app xs input : next (xs ++ input) = hd (next input) xs.
Proof. now destruct xs. Qed.

Lemma derives_root G X t : derives G X t -> root G t = X.
Proof. now destruct 1. Qed.
